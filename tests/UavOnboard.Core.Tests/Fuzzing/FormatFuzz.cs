using UavOnboard.Core.Tests.Mavlink;
using UavOnboard.Core.Tests.Settings;
using UavOnboard.Mavlink;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Fuzzing;

/// <summary>Fuzz targets for the two formats. Each takes any bytes, and throws when a promise is broken.</summary>
internal static class FormatFuzz
{
    /// <summary>The reader finds exactly the frames that a search at every offset does, in any chunking.</summary>
    public static void Parser(byte[] bytes)
    {
        var input = new FuzzInput(bytes);
        int chunk = input.Byte() + 1;
        List<byte> pieces = [];
        for (int sequence = input.Byte(); !input.IsSpent; sequence++)
        {
            pieces.AddRange(Piece(input, sequence));
        }

        byte[] stream = [.. pieces, .. new byte[300]];
        List<string> expected = [];
        for (int at = 0; at < pieces.Count; at++)
        {
            if (Frames.DecodeAt(stream.AsSpan(at), out int size) is { } frame && stream[at + 1] <= frame.Message.Length() + 40)
            {
                expected.Add(frame.ToString());
                at += size - 1;
            }
        }

        Assert.Equal(expected, Frames.Read(stream, () => chunk).Select(frame => frame.ToString()));
    }

    /// <summary>Whatever the slots hold, the values are lawful, and the next save is what the next start finds.</summary>
    public static void SettingsLoader(byte[] bytes)
    {
        var input = new FuzzInput(bytes);
        var storage = new TestStorage();
        storage.Slots[0] = Slot(input);
        storage.Slots[1] = Slot(input);

        (SettingValues values, SettingsStore store, LoadResult result) = storage.Boot();
        SettingRows.Table.AssertKeptBy(values);
        Assert.True(result == LoadResult.Loaded || values.Get(Setting.Enable) == 0);

        values.Set(Setting.SinrDb, values.Get(Setting.SinrDb) == 1 ? 2 : 1);
        Assert.True(store.Save());
        (SettingValues again, _, result) = storage.Boot();
        Assert.Equal(LoadResult.Loaded, result);
        Assert.All(SettingRows.Table.Rows, row => Assert.Equal(values.Get(row.Setting), again.Get(row.Setting)));
    }

    private static byte[] Piece(FuzzInput input, int sequence)
    {
        Message message = input.Below(2) == 0 ? input.Pick(Frames.Known) : (Message)74;
        byte[] frame = Frames.Encode(message, input.Bytes(input.Below(8) == 0 ? input.Byte() : input.Below(24)), 1, 1, sequence);
        int at = input.Below(frame.Length);
        return input.Below(8) switch
        {
            0 => frame[..at],
            1 => [.. frame[..at], input.Byte(), .. frame[(at + 1)..]],
            2 => [.. frame[..at], .. frame[(at + 1)..]],
            3 => [(byte)(0xFD + input.Below(2)), .. input.Bytes(input.Below(12))],
            _ => frame,
        };
    }

    private static byte[] Slot(FuzzInput input)
    {
        IEnumerable<SettingRow> rows = Enumerable.Range(0, input.Below(4) == 0 ? input.Below(100) : input.Below(8))
            .Select(_ => input.Pick(SettingRows.Table.Rows));
        byte[] image = TestStorage.Image(input.Integer(), [.. rows.Select(row => (row.Name, input.ValueFor(row)))]);
        int at = input.Below(image.Length - 4);
        byte[] changed = [.. image[..at], input.Byte(), .. image[(at + 1)..^4]];
        return input.Below(8) switch
        {
            0 => image[..at],
            1 => [.. changed, .. image[^4..]],
            2 => [.. changed, .. TestStorage.Hash(changed)],
            3 => input.Bytes(input.Byte()),
            _ => image,
        };
    }
}

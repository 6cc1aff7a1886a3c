using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Settings;

/// <summary>Slots in memory, whose writes can fail or be cut off.</summary>
internal sealed class TestStorage : IStorage
{
    public byte[][] Slots { get; } = [[], []];

    public int Writes { get; private set; }

    /// <summary>When set, writes fail, and leave what this makes of the slot's old and new bytes.</summary>
    public Func<byte[], byte[], byte[]>? Tear { get; set; }

    /// <summary>A slot in the documented format, whatever its records hold.</summary>
    public static byte[] Image(int generation, params (string Name, float Value)[] records)
    {
        byte[] body =
        [
            .. "US"u8, 1, (byte)records.Length, .. BitConverter.GetBytes(generation),
            .. records.SelectMany(record =>
                Hash(record.Name.Select(letter => (byte)letter)).Concat(BitConverter.GetBytes(record.Value))),
        ];
        return [.. body, .. Hash(body)];
    }

    public static byte[] Hash(IEnumerable<byte> bytes) =>
        BitConverter.GetBytes(bytes.Aggregate(2166136261, (hash, value) => (hash ^ value) * 16777619));

    /// <summary>What a board that starts now would find.</summary>
    public (SettingValues Values, SettingsStore Store, LoadResult Result) Boot()
    {
        var values = new SettingValues();
        var store = new SettingsStore(this, values);
        return (values, store, store.Load());
    }

    public int Read(int slot, byte[] buffer)
    {
        int count = Math.Min(buffer.Length, Slots[slot].Length);
        Array.Copy(Slots[slot], buffer, count);
        return count;
    }

    public bool Write(int slot, byte[] buffer, int count)
    {
        Writes++;
        Slots[slot] = Tear is null ? buffer[..count] : Tear(Slots[slot], buffer[..count]);
        return Tear is null;
    }
}

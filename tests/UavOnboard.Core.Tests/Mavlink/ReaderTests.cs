using UavOnboard.Mavlink;

namespace UavOnboard.Core.Tests.Mavlink;

public class ReaderTests
{
    // VFR_HUD's id, which the controller does not want.
    private const Message Unwanted = (Message)74;

    private static readonly byte[] Padding = new byte[300];

    [Fact]
    public void Damage_to_any_one_byte_costs_no_frame_but_its_own()
    {
        byte[][] frames = [.. Enumerable.Range(0, 8).Select(i => Numbered(i % 3 == 0 ? Message.Attitude : Unwanted, i))];
        byte[] clean = [.. frames.SelectMany(frame => frame), .. Padding];
        int size = frames[0].Length;
        for (int at = 0; at < size * frames.Length; at++)
        {
            int[] survivors = [.. Enumerable.Range(0, 8).Where(i => i % 3 == 0 && i != at / size)];
            byte[] values = [0, 0xFD, 0xFE, 0xFF, 28 + 40, 28 + 80, (byte)(clean[at] ^ 1)];
            IEnumerable<byte[]> damaged = values.Select(value => (byte[])[.. clean[..at], value, .. clean[(at + 1)..]])
                .Append([.. clean[..at], .. clean[(at + 1)..]])
                .Append([.. clean[..at], clean[at], .. clean[at..]]);
            foreach (byte[] stream in damaged)
            {
                Assert.Equal(survivors, Numbers(Frames.Read(stream)).Where(number => number != at / size));
            }
        }
    }

    [Fact]
    public void Frames_between_runs_of_noise_rich_in_start_bytes_are_all_found_in_any_chunking()
    {
        var random = new Random(2);
        byte[] alphabet = [0xFD, 0xFE, 0, 0, 1, 30, 33, 255];
        List<byte> stream = [];
        for (int i = 0; i < 1000; i++)
        {
            stream.AddRange(random.GetItems(alphabet, random.Next(40)));
            stream.AddRange(Numbered(Unwanted, i)[..random.Next(41)]);
            stream.AddRange(Numbered(Message.Attitude, i));
        }

        foreach (int largestChunk in (int[])[1, 7, 64, 1000])
        {
            Assert.Equal(
                Enumerable.Range(0, 1000), Numbers(Frames.Read([.. stream, .. Padding], () => random.Next(largestChunk) + 1)));
        }
    }

    [Fact]
    public void A_long_frame_cut_off_by_a_reboot_does_not_hold_up_the_next_heartbeat()
    {
        byte[] cut = Frames.Encode(Unwanted, new byte[250], sequence: 2)[..30];

        Assert.Equal([1, 3], Numbers(Frames.Read([.. Numbered(Message.Attitude, 1), .. cut, .. Numbered(Message.Heartbeat, 3)])));
    }

    [Fact]
    public void A_frame_carried_inside_an_unwanted_one_is_skipped_with_it()
    {
        byte[] tunnel = Frames.Encode(Unwanted, Numbered(Message.Attitude, 99), sequence: 255);

        Assert.Equal([254, 256],
            Numbers(Frames.Read([.. Numbered(Message.Attitude, 254), .. tunnel, .. Numbered(Message.Attitude, 256)])));
    }

    [Fact]
    public void A_cut_header_whose_sender_reads_as_zeros_is_not_skipped_by_its_length()
    {
        // The next frame's length and flags complete the header, and its payload happens to look like the one after.
        byte[] payload = new byte[28];
        (payload[12], payload[16]) = (0xFD, 29);

        Assert.Single(Frames.Read([0xFD, 13, 0, .. Frames.Encode(Message.Attitude, payload), .. Padding]));
    }

    [Fact]
    public void A_frame_whose_signature_is_cut_short_does_not_swallow_the_next()
    {
        byte[] signed = Convert.FromHexString("fd090100c82a07000000000003040d0c8105031cde00fefdfe");

        Assert.Equal(2, Frames.Read([.. signed, .. Numbered(Message.Attitude, 1), .. Padding]).Count);
    }

    [Fact]
    public void Extension_fields_of_a_later_MAVLink_are_ignored()
    {
        Frame frame = Assert.Single(Frames.Read(Frames.Encode(Message.ExtendedSysState, [0, 2, 9, 9, 9, 9])));

        Assert.Equal([0, 2, .. new byte[Payload.Capacity - 2]], frame.Payload.Bytes);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(8, 1)]
    [InlineData(9, 128)]
    public void An_unknown_flag_or_a_longer_id_is_not_taken_for_a_known_message(int at, byte value)
    {
        byte[] frame = Numbered(Message.Attitude, 1);
        frame[at] = value;
        BitConverter.GetBytes((ushort)Frames.Crc([.. frame[1..^2], 39])).CopyTo(frame, frame.Length - 2);

        Assert.Empty(Frames.Read([.. frame, .. Padding]));
    }

    [Fact]
    public void Reading_and_writing_allocate_nothing()
    {
        var line = new ChunkedLine(
            [.. Enumerable.Range(0, 2000).SelectMany(i => Numbered(i % 2 == 0 ? Message.Attitude : Unwanted, i))], () => 90);
        var reader = new MavlinkReader(line, Frames.Known) { Allowance = int.MaxValue };
        var writer = new MavlinkWriter(line, 1, 191);
        int Relay(int count)
        {
            int relayed = 0;
            while (relayed < count && !line.IsSpent)
            {
                if (reader.Next())
                {
                    writer.Begin().Put(NamedValueFloat.Value, reader.Payload.Get(Attitude.RollRadians));
                    writer.Send(Message.NamedValueFloat);
                    relayed++;
                }
            }

            return relayed;
        }

        Relay(100);
        long before = GC.GetAllocatedBytesForCurrentThread();
        int relayedWhileMeasured = Relay(800);

        Assert.Equal((800, 0), (relayedWhileMeasured, GC.GetAllocatedBytesForCurrentThread() - before));
    }

    private static byte[] Numbered(Message message, int number) =>
        Frames.Encode(message, [.. BitConverter.GetBytes(number), .. Enumerable.Repeat((byte)7, 24)], sequence: number);

    private static IEnumerable<int> Numbers(List<Frame> frames) =>
        frames.Select(frame => BitConverter.ToInt32(frame.Payload.Bytes));
}

using UavOnboard.NodeLink;

namespace UavOnboard.Core.Tests.NodeLink;

/// <summary>Seeded fuzzing of both ends' parsers.</summary>
public class NoiseTests
{
    private const int Now = Vectors.ReportStamp + 300;

    [Fact]
    public void Every_report_is_found_among_noise_and_broken_frames_in_any_chunking()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var radio = new TestRadio();
            var reader = new ReportReader(radio, new TestKey());
            byte[] stream = [.. Enumerable.Range(0, 10).SelectMany(_ => Rubbish(random).Concat(Vectors.Report))];

            int found = 0;
            foreach (byte[] chunk in stream.Chunk(random.Next(1, 600)))
            {
                radio.Hear(chunk);
                found += Drain(reader);
            }

            Assert.True(found == 10, $"Seed {seed}: {found} of 10 reports.");
        }
    }

    [Fact]
    public void A_node_finds_its_command_after_noise_and_broken_frames()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var radio = new TestRadio();
            ReferenceNode node = Vectors.JoinedNode(radio);
            foreach (byte[] chunk in Rubbish(random).Concat(Vectors.Powers).Chunk(random.Next(1, 200)))
            {
                radio.Hear(chunk);
                node.Tick(Now);
            }

            node.Tick(Now + 600);
            Assert.True(node.State == NodeState.Commanded, $"Seed {seed}.");
        }
    }

    [Fact]
    public void No_frame_with_a_flipped_bit_or_another_key_is_taken()
    {
        var controllerRadio = new TestRadio();
        var reader = new ReportReader(controllerRadio, new TestKey());
        var nodeRadio = new TestRadio();
        ReferenceNode node = Vectors.JoinedNode(nodeRadio);

        controllerRadio.Hear(Spoilt(Vectors.Report));
        nodeRadio.Hear(Spoilt(Vectors.Powers));
        node.Tick(Now);
        node.Tick(Now + 600);

        Assert.Equal(0, Drain(reader));
        Assert.Equal(NodeState.Fallback, node.State);
    }

    [Fact]
    public void An_authentic_frame_of_a_later_version_is_skipped()
    {
        byte[] report = Vectors.Report;
        report[2] = 2;
        var radio = new TestRadio();
        radio.Hear([.. new TestKey().Resign(report), .. Vectors.Report]);

        Assert.Equal(1, Drain(new ReportReader(radio, new TestKey())));
    }

    [Fact]
    public void Authentic_broadcasts_with_any_payload_leave_a_node_with_a_finite_power()
    {
        var random = new Random(1);
        var radio = new TestRadio();
        ReferenceNode node = Vectors.JoinedNode(radio);
        int obeyed = 0;
        for (int now = Now; now < Now + 3000; now++)
        {
            byte[] frame = Vectors.Powers;
            BitConverter.GetBytes(now).CopyTo(frame, 9);
            random.NextBytes(frame.AsSpan(13, 10));
            frame[25] = (byte)random.Next(256);
            radio.Hear(new TestKey().Resign(frame));
            double before = node.PowerMilliwatts;
            node.Tick(now);

            obeyed += node.PowerMilliwatts == before ? 0 : 1;
            Assert.InRange(node.PowerMilliwatts, 0, int.MaxValue / 1000.0);
        }

        Assert.InRange(obeyed, 100, 1000);
    }

    [Fact]
    public void A_flood_of_false_starts_costs_a_few_tags_and_bytes_for_each_fill()
    {
        var radio = new TestRadio();
        var key = new TestKey();
        var reader = new ReportReader(radio, key);
        radio.Hear([.. Enumerable.Repeat(Vectors.Report[..5], 2000).SelectMany(start => start), .. Vectors.Report]);

        int found = 0;
        for (int uses = 0, left = radio.Heard.Count; reader.Fill(Now); (uses, left) = (key.Uses, radio.Heard.Count))
        {
            while (reader.Next(Vectors.Session, Now))
            {
                found++;
            }

            Assert.InRange(key.Uses - uses, 0, 5);
            Assert.InRange(left - radio.Heard.Count, 0, 256);
        }

        Assert.Equal(1, found);
    }

    private static int Drain(ReportReader reader)
    {
        int found = 0;
        while (reader.Fill(Now))
        {
            while (reader.Next(Vectors.Session, Now))
            {
                found++;
            }
        }

        return found;
    }

    private static IEnumerable<byte> Spoilt(byte[] frame) => Enumerable.Range(0, frame.Length * 8)
        .SelectMany(bit => frame.Select((value, at) => at == bit / 8 ? (byte)(value ^ (1 << (bit % 8))) : value))
        .Concat(new TestKey(1).Resign(frame));

    /// <summary>Random bytes, runs of sync bytes, and frames that are cut short or claim another length.</summary>
    private static List<byte> Rubbish(Random random)
    {
        List<byte> bytes = [];
        for (int pieces = random.Next(8); pieces > 0; pieces--)
        {
            byte[] frame = random.GetItems([Vectors.Report, Vectors.Powers, Vectors.Receipts], 1)[0];
            byte[] noise = new byte[random.Next(60)];
            random.NextBytes(noise);
            bytes.AddRange(random.Next(4) switch
            {
                0 => noise,
                1 => random.GetItems(frame[..5], noise.Length),
                2 => frame[..random.Next(frame.Length - 4)],
                _ => [.. frame[..4], (byte)random.Next(256), .. noise],
            });
        }

        return bytes;
    }
}

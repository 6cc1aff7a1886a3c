using System.Text.Json.Nodes;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.World;

public class HostMavlinkTests
{
    [Theory]
    [InlineData(0, 50, 9)]
    [InlineData(22, 220, 25)]
    [InlineData(23, 168, 23)]
    [InlineData(30, 39, 28)]
    [InlineData(33, 104, 28)]
    [InlineData(76, 152, 33)]
    [InlineData(86, 5, 53)]
    [InlineData(242, 104, 60)]
    [InlineData(253, 83, 54)]
    public void Derived_checksum_seeds_and_lengths_are_the_published_ones(int id, int seed, int payloadBytes)
    {
        MessageType type = MessageTypes.Find(id)!;

        Assert.Equal((seed, payloadBytes), (type.ChecksumSeed, type.PayloadBytes));
    }

    [Fact]
    public void Frames_of_pymavlink_are_read_field_by_field_and_written_byte_for_byte()
    {
        string[] lines = File.ReadAllLines(Repository.SharedFile("mavlink/frames.jsonl"));
        foreach (JsonNode sample in lines.Select(line => JsonNode.Parse(line)!))
        {
            byte[] bytes = Convert.FromHexString((string)sample["hex"]!);
            var parser = new FrameParser();
            parser.Append(bytes);
            Frame frame = parser.Next()!;
            Message copy = frame.Message!.Type.Create();
            foreach ((string name, JsonNode? field) in sample["fields"]!.AsObject())
            {
                JsonNode value = field is JsonArray items ? items[0]! : field!;
                _ = value.AsValue().TryGetValue(out string? text) ? copy.Set(name, text) : copy.Set(name, (double)value);
            }

            Assert.Equal((string?)sample["message"], copy.Type.Name);
            Assert.Equal(frame.Message.Payload, copy.Payload);
            if (bytes is [Frame.Version2Start, _, 0, ..])
            {
                Assert.Equal(bytes, Frame.Encode(copy, frame.System, frame.Component, (int)sample["sequence"]!).Bytes);
            }
        }
    }

    [Fact]
    public void A_real_autopilots_log_is_read_to_the_end()
    {
        List<Frame> frames = [.. Tlog.Read(Repository.SharedFile("mavlink/arducopter.tlog")).Select(record => record.Frame)];
        Message last = frames.Select(frame => frame.As(MessageTypes.GlobalPositionInt)).Last(message => message is not null)!;

        Assert.Equal(6075, frames.Count);
        Assert.Equal((650589997, 254660002, 56908), (last["lat"], last["lon"], last["relative_alt"]));
    }

    [Fact]
    public void A_frame_is_found_after_a_broken_one_when_bytes_come_one_at_a_time()
    {
        byte[] good = Frame.Encode(MessageTypes.Attitude.Create().Set("yaw", -1.5), 1, 1, 0).Bytes;
        var parser = new FrameParser();
        List<double> yaws = [];

        foreach (byte value in (byte[])[.. good[..^3], .. good, .. good])
        {
            parser.Append([value]);
            while (parser.Next() is { } frame)
            {
                yaws.Add(frame.Message!["yaw"]);
            }
        }

        Assert.Equal([-1.5, -1.5], yaws);
    }
}

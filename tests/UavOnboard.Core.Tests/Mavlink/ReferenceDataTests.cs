using System.Text.Json;
using UavOnboard.Core.Tests.NodeLink;
using UavOnboard.Mavlink;

namespace UavOnboard.Core.Tests.Mavlink;

public class ReferenceDataTests
{
    // Each message's fields in wire order, with their sizes in bytes. An f marks floats, and a t text.
    private static readonly Dictionary<string, string> Layouts = new()
    {
        ["HEARTBEAT"] = "custom_mode:4 type:1 autopilot:1 base_mode:1 system_status:1 mavlink_version:1",
        ["SET_POSITION_TARGET_GLOBAL_INT"] = "time_boot_ms:4 lat_int:4 lon_int:4 alt:4f vx:4f vy:4f vz:4f afx:4f afy:4f afz:4f "
            + "yaw:4f yaw_rate:4f type_mask:2 target_system:1 target_component:1 coordinate_frame:1",
        ["GLOBAL_POSITION_INT"] = "time_boot_ms:4 lat:4 lon:4 alt:4 relative_alt:4 vx:2 vy:2 vz:2 hdg:2",
        ["ATTITUDE"] = "time_boot_ms:4 roll:4f pitch:4f yaw:4f rollspeed:4f pitchspeed:4f yawspeed:4f",
        ["EXTENDED_SYS_STATE"] = "vtol_state:1 landed_state:1",
        ["GPS_RAW_INT"] = "time_usec:8 lat:4 lon:4 alt:4 eph:2 epv:2 vel:2 cog:2 fix_type:1 satellites_visible:1 "
            + "alt_ellipsoid:4 h_acc:4 v_acc:4 vel_acc:4 hdg_acc:4 yaw:2",
        ["HOME_POSITION"] = "latitude:4 longitude:4 altitude:4 x:4f y:4f z:4f q:16f approach_x:4f approach_y:4f approach_z:4f "
            + "time_usec:8",
        ["COMMAND_LONG"] = "param1:4f param2:4f param3:4f param4:4f param5:4f param6:4f param7:4f command:2 target_system:1 "
            + "target_component:1 confirmation:1",
        ["COMMAND_ACK"] = "command:2 result:1 progress:1 result_param2:4 target_system:1 target_component:1",
        ["STATUSTEXT"] = "severity:1 text:50t id:2 chunk_seq:1",
        ["NAMED_VALUE_FLOAT"] = "time_boot_ms:4 value:4f name:10t",
        ["PARAM_REQUEST_LIST"] = "target_system:1 target_component:1",
        ["PARAM_REQUEST_READ"] = "param_index:2 target_system:1 target_component:1 param_id:16t",
        ["PARAM_SET"] = "param_value:4f target_system:1 target_component:1 param_id:16t param_type:1",
        ["PARAM_VALUE"] = "param_value:4f param_count:2 param_index:2 param_id:16t param_type:1",
    };

    [Fact]
    public void Every_frame_of_pymavlink_is_read_as_its_fields_and_written_from_them()
    {
        string[] lines = File.ReadAllLines(Repository.SharedFile("mavlink/frames.jsonl"));
        Assert.NotEmpty(lines);
        foreach (JsonElement entry in lines.Select(text => JsonElement.Parse(text)))
        {
            string name = entry.GetProperty("message").GetString()!;
            byte[] bytes = Convert.FromHexString(entry.GetProperty("hex").GetString()!);
            var line = new TestRadio();
            int system = entry.GetProperty("system").GetInt32();
            var writer = new MavlinkWriter(line, system, entry.GetProperty("component").GetInt32())
            {
                Sequence = entry.GetProperty("sequence").GetInt32(),
            };
            Message message = Enum.Parse<Message>(name.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);
            var expected = new Frame(message, writer.SystemId, writer.ComponentId, writer.Begin());
            Assert.Equal(message.Length(), Fill(expected.Payload, Layouts[name], entry.GetProperty("fields")));
            writer.Send(message);

            Assert.Equal(expected.ToString(), Assert.Single(Frames.Read(bytes)).ToString());
            Assert.Equal(expected.ToString(), Frames.DecodeAt(line.Sent[0], out _)?.ToString());
            if (bytes is [0xFD, _, 0, ..])
            {
                Assert.Equal(bytes, line.Sent[0]);
            }
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(83, false)]
    [InlineData(4096, false)]
    [InlineData(83, true)]
    public void A_whole_log_of_ArduCopter_is_read(int chunk, bool withTimesAsNoise)
    {
        byte[] log = File.ReadAllBytes(Repository.SharedFile("mavlink/arducopter.tlog"));
        List<byte[]> frames = [];
        for (int at = 8; at < log.Length; at += frames[^1].Length + 8)
        {
            frames.Add(log[at..(at + log[at + 1] + (log[at] == 0xFD ? 12 + (13 * log[at + 2]) : 8))]);
        }

        List<Frame> found = Frames.Read(withTimesAsNoise ? log : [.. frames.SelectMany(frame => frame)], () => chunk);

        Assert.Equal(6075, frames.Count);
        Assert.Equal(
            frames.Select(frame => Frames.DecodeAt(frame, out _)?.ToString()).OfType<string>(),
            found.Select(frame => frame.ToString()));
        Payload[] positions =
            [.. found.Where(frame => frame.Message == Message.GlobalPositionInt).Select(frame => frame.Payload)];
        Assert.Equal(
            (992, 650589997, 254660002, 56908),
            (positions.Length, positions[^1].Get(GlobalPositionInt.LatitudeE7), positions[^1].Get(GlobalPositionInt.LongitudeE7),
                positions[^1].Get(GlobalPositionInt.AboveHomeMillimeters)));
    }

    private static int Fill(Payload payload, string layout, JsonElement fields)
    {
        int at = 0;
        foreach (string[] field in layout.Split(' ').Select(text => text.Split(':')))
        {
            int size = int.Parse(field[1].TrimEnd('f', 't'), System.Globalization.CultureInfo.InvariantCulture);
            Put(payload, at, field[1], fields.GetProperty(field[0]), size);
            at += size;
        }

        return at;
    }

    private static void Put(Payload payload, int at, string kind, JsonElement value, int size)
    {
        switch (kind)
        {
            case "1":
                payload.Put((ByteField)at, value.GetInt32());
                break;
            case "2":
                payload.Put((Int16Field)at, value.GetInt32());
                break;
            case "4" or "8":
                payload.Put((Int32Field)at, (int)value.GetInt64());
                break;
            case "4f":
                payload.Put((FloatField)at, value.GetSingle());
                break;
            case "16f":
                foreach ((int index, JsonElement item) in value.EnumerateArray().Index())
                {
                    payload.Put((FloatField)(at + (4 * index)), item.GetSingle());
                }

                break;
            default:
                payload.Put((TextField)(at | (size << 8)), value.GetString());
                break;
        }
    }
}

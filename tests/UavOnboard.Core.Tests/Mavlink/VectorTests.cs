using UavOnboard.Core.Tests.NodeLink;
using UavOnboard.Mavlink;

namespace UavOnboard.Core.Tests.Mavlink;

/// <summary>Every field that the controller uses, against frames that pymavlink encoded as system 42, component 7.</summary>
public class VectorTests
{
    [Theory]
    [InlineData("fd090000c82a07000000000003040d0c810503fb26")]
    [InlineData("fe09c82a0700000003040d0c8105032a76")]
    [InlineData("fd090100c82a07000000000003040d0c8105031cde00fefdfefd000019274fb8a928")]
    public void A_heartbeat_reads_the_same_in_version_2_version_1_and_signed(string hex)
    {
        Payload p = Read(Message.Heartbeat, hex).Payload;

        Assert.Equal(
            (13, 12, 129, 0x04030000, 5, 3),
            (p.Get(Heartbeat.Type), p.Get(Heartbeat.Autopilot), p.Get(Heartbeat.BaseMode), p.Get(Heartbeat.CustomMode),
                p.Get(Heartbeat.SystemStatus), p.Get(Heartbeat.MavlinkVersion)));
    }

    [Fact]
    public void Position_and_home_are_read()
    {
        Payload p = Read(
            Message.GlobalPositionInt, "fd1b0000c82a07210000c82c0100182e64e750bb2c68ac01020036f7ffff36015cfe370009b683").Payload;
        Payload home = Read(
            Message.HomePosition,
            "fd350000c82a07f20000172e64e752bb2c68760a02000000803f0000004000004040000080400000a0400000c0400000e040"
            + "0000004100001041000020410b5f2b").Payload;

        Assert.Equal(
            [77000, -412865000, 1747762000, 131500, -2250, 310, -420, 55],
            [
                p.Get(GlobalPositionInt.BootMilliseconds), p.Get(GlobalPositionInt.LatitudeE7),
                p.Get(GlobalPositionInt.LongitudeE7),
                p.Get(GlobalPositionInt.AboveSeaMillimeters), p.Get(GlobalPositionInt.AboveHomeMillimeters),
                p.Get(GlobalPositionInt.NorthCentimetersPerSecond), p.Get(GlobalPositionInt.EastCentimetersPerSecond),
                p.Get(GlobalPositionInt.DownCentimetersPerSecond),
            ]);
        Assert.Equal(
            (-412865001, 1747762002, 133750),
            (home.Get(HomePosition.LatitudeE7), home.Get(HomePosition.LongitudeE7), home.Get(HomePosition.AboveSeaMillimeters)));
    }

    [Fact]
    public void Attitude_fix_landed_state_and_echo_are_read()
    {
        Payload attitude = Read(
            Message.Attitude, "fd1c0000c82a071e0000010000000000803e000000bf00003040000080400000a0400000c0405af1").Payload;
        Payload gps = Read(
            Message.GpsRawInt, "fd1e0000c82a0718000001000000000000000200000003000000040000000500060007000800060918be").Payload;
        Payload state = Read(Message.ExtendedSysState, "fd020000c82a07f5000001045dd9").Payload;
        Payload echo = Read(
            Message.PositionTargetGlobalInt,
            "fd320000c82a0757000001000000152e64e754bb2c6800403e43" + new string('0', 64) + "f8fd2368").Payload;

        Assert.Equal(
            (0.25f, -0.5f, 2.75f),
            (attitude.Get(Attitude.RollRadians), attitude.Get(Attitude.PitchRadians), attitude.Get(Attitude.YawRadians)));
        Assert.Equal(6, gps.Get(GpsRawInt.FixType));
        Assert.Equal(ExtendedSysState.Landing, state.Get(ExtendedSysState.LandedState));
        Assert.Equal(
            (-412865003, 1747762004, 190.25f),
            (echo.Get(PositionTarget.LatitudeE7), echo.Get(PositionTarget.LongitudeE7), echo.Get(PositionTarget.AltitudeMeters)));
    }

    [Fact]
    public void Parameter_requests_are_read()
    {
        Payload read = Read(Message.ParamRequestRead, "fd0b0000c82a07140000ffff09bf53494e525f4442cb67").Payload;
        Payload list = Read(Message.ParamRequestList, "fd020000c82a0715000009bf2e88").Payload;
        Payload set = Read(Message.ParamSet, "fd170000c82a071700000000604009bf504f494e54494e475f4d415247494e00091e69").Payload;

        Assert.Equal(
            (9, 191, -1),
            (read.Get(ParamRequestRead.TargetSystem), read.Get(ParamRequestRead.TargetComponent),
                read.Get(ParamRequestRead.Index)));
        Assert.True(read.Holds(ParamRequestRead.Name, "SINR_DB"));
        Assert.DoesNotContain(["", "SINR", "SINR_DBM", "SINR_DC"], name => read.Holds(ParamRequestRead.Name, name));
        Assert.Equal((9, 191), (list.Get(ParamRequestList.TargetSystem), list.Get(ParamRequestList.TargetComponent)));
        Assert.Equal(
            (9, 191, 3.5f), (set.Get(ParamSet.TargetSystem), set.Get(ParamSet.TargetComponent), set.Get(ParamSet.Value)));
        Assert.True(set.Holds(ParamSet.Name, "POINTING_MARGIN"));
    }

    [Fact]
    public void A_command_is_read_and_its_acknowledgement_written()
    {
        Payload p = Read(
            Message.CommandLong,
            "fd200000c82a074c00000000c03f000000c000004040000080400000a0400000c0400000e040900109bfef9e").Payload;

        Assert.Equal(
            (400, 9, 191, 1.5f, -2f),
            (p.Get(CommandLong.Command), p.Get(CommandLong.TargetSystem), p.Get(CommandLong.TargetComponent),
                p.Get(CommandLong.Param1), p.Get(CommandLong.Param2)));
        Assert.Equal("fd0a0000c82a074d00009001030000000000ffbe9058", Write(Message.CommandAck, ack =>
        {
            ack.Put(CommandAck.Command, 400);
            ack.Put(CommandAck.Result, CommandAck.ResultUnsupported);
            ack.Put(CommandAck.TargetSystem, 255);
            ack.Put(CommandAck.TargetComponent, 190);
        }));
    }

    [Fact]
    public void A_setpoint_is_written() => Assert.Equal(
        "fd350000c82a07560000f04f0100132e64e756bb2c6800204943" + new string('0', 64) + "f80d0901055d4b",
        Write(Message.SetPositionTargetGlobalInt, p =>
        {
            p.Put(PositionTarget.BootMilliseconds, 86000);
            p.Put(PositionTarget.LatitudeE7, -412865005);
            p.Put(PositionTarget.LongitudeE7, 1747762006);
            p.Put(PositionTarget.AltitudeMeters, 201.125f);
            p.Put(PositionTarget.TypeMask, PositionTarget.PositionOnly);
            p.Put(PositionTarget.TargetSystem, 9);
            p.Put(PositionTarget.TargetComponent, 1);
            p.Put(PositionTarget.Frame, PositionTarget.FrameAboveSea);
        }));

    [Fact]
    public void A_parameter_is_written_and_a_long_name_is_cut_to_its_field() => Assert.Equal(
        "fd190000c82a071600006f12833a2c012b014142434445464748494a4b4c4d4e4f500992aa",
        Write(Message.ParamValue, p =>
        {
            p.Put(ParamValue.Type, ParamValue.TypeReal32);
            p.Put(ParamValue.Name, "ABCDEFGHIJKLMNOPQ");
            p.Put(ParamValue.Value, 0.001f);
            p.Put(ParamValue.Count, 300);
            p.Put(ParamValue.Index, 299);
        }));

    [Fact]
    public void A_named_value_is_written() => Assert.Equal(
        "fd0e0000c82a07fb00007b0000001136bc3e454e45524759feb6",
        Write(Message.NamedValueFloat, p =>
        {
            p.Put(NamedValueFloat.BootMilliseconds, 123);
            p.Put(NamedValueFloat.Name, "ENERGY");
            p.Put(NamedValueFloat.Value, 0.3676f);
        }));

    [Fact]
    public void A_status_line_is_written()
    {
        var status = new Control.StatusReporter();
        status.Begin(Control.Severity.Warning).Add("Wind ").Add(5.254, 2).Add(" m/s").Send();

        Assert.Equal(
            "fd0e0000c82a07fd00000457696e6420352e3235206d2f7346f9", Write(Message.StatusText, p => status.TryTake(p.Bytes, 0)));
    }

    [Fact]
    public void Floats_are_written_with_their_own_bits()
    {
        var random = new Random(1);
        var payload = new Payload();
        float[] edges = [0, -0f, float.MaxValue, float.MinValue, float.PositiveInfinity, float.NegativeInfinity, float.NaN];
        IEnumerable<float> normal = Enumerable.Range(0, 10_000)
            .Select(_ => BitConverter.Int32BitsToSingle((int)random.NextInt64())).Where(float.IsNormal);
        foreach (float value in edges.Concat(normal))
        {
            payload.Put(ParamValue.Value, value);
            Assert.Equal(BitConverter.GetBytes(value), payload.Bytes[..4]);
        }
    }

    private static Frame Read(Message message, string hex)
    {
        Frame frame = Assert.Single(Frames.Read(Convert.FromHexString(hex)));
        Assert.Equal((message, 42, 7), (frame.Message, frame.System, frame.Component));
        return frame;
    }

    private static string Write(Message message, Action<Payload> fill)
    {
        var line = new TestRadio();
        var writer = new MavlinkWriter(line, 42, 7) { Sequence = 200 };
        fill(writer.Begin());
        writer.Send(message);
        return Convert.ToHexStringLower(Assert.Single(line.Sent));
    }
}

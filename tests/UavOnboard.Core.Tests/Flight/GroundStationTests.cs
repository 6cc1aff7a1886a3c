using UavOnboard.Core.Tests.Mavlink;
using UavOnboard.Core.Tests.Settings;
using UavOnboard.Mavlink;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Flight;

public class GroundStationTests
{
    private readonly ControllerRig _rig = new();

    public GroundStationTests() => _rig.Run(10);

    [Theory]
    [InlineData(0)]
    [InlineData(191)]
    public void A_list_gives_every_setting_with_its_index_and_then_the_state(int component)
    {
        _rig.SendFromGround(Message.ParamRequestList, payload =>
        {
            payload.Put(ParamRequestList.TargetSystem, 7);
            payload.Put(ParamRequestList.TargetComponent, component);
        });

        Output output = _rig.Run(4);

        Assert.Equal(SettingRows.Table.Rows.Select(row => (row.Name, row.Default)), output.Parameters);
        Assert.All(output.Of(Message.ParamValue), (frame, index) => Assert.Equal(
            (index, SettingValues.Count, 9),
            (frame.Payload.Get(ParamValue.Index), frame.Payload.Get(ParamValue.Count), frame.Payload.Get(ParamValue.Type))));
        Assert.Contains("Not steering: ENABLE is 0", output.Lines);
    }

    [Theory]
    [InlineData(-1, "HEIGHT_MAX", 1)]
    [InlineData((int)Setting.HeightMaxMeters, "ENABLE", 1)]
    [InlineData(-1, "HEIGHT_MA", 0)]
    [InlineData(-2, "HEIGHT_MAX", 0)]
    [InlineData(SettingValues.Count, "", 0)]
    public void A_setting_is_read_by_index_or_else_by_name(int index, string name, int replies)
    {
        _rig.SendFromGround(Message.ParamRequestRead, payload =>
        {
            payload.Put(ParamRequestRead.TargetSystem, 7);
            payload.Put(ParamRequestRead.TargetComponent, 191);
            payload.Put(ParamRequestRead.Index, index);
            payload.Put(ParamRequestRead.Name, name);
        });

        Assert.Equal(Enumerable.Repeat(("HEIGHT_MAX", 120f), replies), _rig.Run(1).Parameters);
    }

    [Theory]
    [InlineData("HEIGHT_MAX", 1e6f, 120, "HEIGHT_MAX refused: range 1 to 10000")]
    [InlineData("POWER_MIN", float.NaN, 1, "POWER_MIN refused: range 0.001 to 100000")]
    [InlineData("HEIGHT_MAX", 30, 120, "HEIGHT_MAX refused: below HEIGHT_MIN")]
    [InlineData("BEAM_MIN", 170, 10, "BEAM_MIN refused: above BEAM_MAX")]
    [InlineData("ENABLE", 0.5f, 0, "ENABLE refused: whole numbers only")]
    public void A_refused_value_gets_the_old_one_back_with_the_reason(string name, float value, float old, string reason)
    {
        _rig.Set(name, value);

        Output output = _rig.Run(2);

        Assert.Equal([(name, old)], output.Parameters);
        Assert.Contains(reason, output.Lines);
        Assert.Equal(0, _rig.Storage.Writes);
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(8, 191)]
    [InlineData(0, 0)]
    public void A_set_for_the_autopilot_another_aircraft_or_every_aircraft_is_ignored(int system, int component)
    {
        _rig.Set("ENABLE", 1, system, component);

        Output output = _rig.Run(3);

        Assert.Equal((0, 0), (output.Parameters.Count, output.Setpoints.Count));
    }

    [Fact]
    public void A_whole_file_of_settings_is_echoed_and_stored_in_one_write()
    {
        List<(string Name, float Value)> file =
            [.. SettingRows.Table.Rows.Select(row => (row.Name, row.IsWhole ? row.Default : row.Default * 0.5f))];
        file.ForEach(entry => _rig.Set(entry.Name, entry.Value));

        Assert.Equal(file.Order(), _rig.Run(5).Parameters.Order());
        Assert.Equal((1, 60), (_rig.Storage.Writes, _rig.Storage.Boot().Values.Get(Setting.HeightMaxMeters)));
    }

    [Fact]
    public void What_is_set_during_a_trial_is_not_stored_but_what_came_just_before_is()
    {
        _rig.Set("SINR_DB", -10);
        _rig.Set("TRIAL", 1);
        _rig.Set("ENABLE", 1);
        Assert.Contains(("ENABLE", 1f), _rig.Run(10).Parameters);

        SettingValues stored = _rig.Storage.Boot().Values;

        Assert.Equal((-10, 0, 0), (stored.Get(Setting.SinrDb), stored.Get(Setting.Trial), stored.Get(Setting.Enable)));
    }

    [Fact]
    public void A_failing_write_is_reported_once_and_tried_again()
    {
        _rig.Storage.Tear = (_, _) => throw new IOException("The flash failed.");
        _rig.Set("ENABLE", 1);
        Output output = _rig.Run(5);
        Assert.Single(output.Lines, "Settings not stored: the write failed");
        Assert.NotEmpty(output.Setpoints);
        Assert.Equal(1, _rig.Storage.Writes);

        _rig.Storage.Tear = null;

        Assert.Contains("Settings stored", _rig.Run(7).Lines);
        Assert.Equal(1, _rig.Storage.Boot().Values.Get(Setting.Enable));
    }

    [Fact]
    public void A_board_alone_on_the_bench_waits_then_speaks_and_can_be_set_up()
    {
        _rig.Autopilot.Muted.UnionWith(Frames.Known.Where(message => message != Message.ParamSet));
        _rig.Storage.Slots[0] = [1, 2, 3];
        _rig.Restart();
        Assert.Empty(_rig.Run(2.5).Frames);

        _rig.Set("SINR_DB", -9, system: 1);
        Output output = _rig.Run(2);

        Assert.Equal([("SINR_DB", -9f)], output.Parameters);
        Assert.Equal(
            ["Stored settings unreadable: using the defaults", "Not steering: no heartbeat from the autopilot"], output.Lines);
    }

    [Fact]
    public void The_heartbeat_and_the_named_values_are_sent_unasked()
    {
        Output output = _rig.Run(10);

        Assert.Equal(10, output.Of(Message.Heartbeat).Count);
        Assert.All(output.Of(Message.Heartbeat), frame => Assert.Equal([0, 0, 0, 0, 18, 8, 0, 3, 3], frame.Payload.Bytes[..9]));
        ILookup<string, float> values = output.Of(Message.NamedValueFloat)
            .ToLookup(frame => frame.Text(NamedValueFloat.Name), frame => frame.Payload.Get(NamedValueFloat.Value));
        Assert.Equal((3, 3), (values["NODES"].Last(), values["SERVED"].Last()));
        Assert.InRange(values["BEAM"].Last(), 127, 160);
        Assert.InRange(values["ENERGY"].Last(), 0.2, 100);
    }

    [Theory]
    [InlineData(191, 1)]
    [InlineData(0, 0)]
    public void Only_a_command_for_the_controller_alone_is_answered_and_as_unsupported(int component, int replies)
    {
        _rig.SendFromGround(Message.CommandLong, payload =>
        {
            payload.Put(CommandLong.Command, 400);
            payload.Put(CommandLong.TargetSystem, 7);
            payload.Put(CommandLong.TargetComponent, component);
        });

        Assert.Equal(
            Enumerable.Repeat("9001030000000000FFBE", replies),
            _rig.Run(1).Of(Message.CommandAck).Select(frame => Convert.ToHexString(frame.Payload.Bytes[..10])));
    }
}

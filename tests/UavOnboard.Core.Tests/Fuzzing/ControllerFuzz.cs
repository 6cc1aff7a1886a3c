using UavOnboard.Control;
using UavOnboard.Core.Tests.Flight;
using UavOnboard.Core.Tests.Mavlink;
using UavOnboard.Core.Tests.Settings;
using UavOnboard.Mavlink;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Fuzzing;

/// <summary>Plays any bytes to the whole controller as well-formed messages, and checks all that it sends.</summary>
internal sealed class ControllerFuzz
{
    private static readonly Message[] Sendable =
    [
        Message.Heartbeat, Message.StatusText, Message.NamedValueFloat, Message.ParamValue, Message.CommandAck,
        Message.CommandLong, Message.SetPositionTargetGlobalInt,
    ];

    // A forged PARAM_SET would change the limits behind the checks' back. Settings have their own action.
    private static readonly Message[] Forgeable = [.. Frames.Known.Where(message => message != Message.ParamSet)];

    private readonly FuzzInput _input;
    private readonly ControllerRig _rig;
    private readonly SettingValues _limits = new();

    // Every height that the controller has been told the aircraft has, as a hold may be at any of them.
    private readonly List<double> _heights = [50];
    private int _lastAllowedAt;

    private ControllerFuzz(byte[] bytes)
    {
        _input = new FuzzInput(bytes);
        _rig = new ControllerRig(_input.Below(2) == 0) { Milliseconds = _input.Integer() - 12_000 };
    }

    private ScriptedAutopilot Autopilot => _rig.Autopilot;

    public static void Run(byte[] bytes) => new ControllerFuzz(bytes).Play();

    private void Play()
    {
        (int kind, int mode) = (Autopilot.Kind, Autopilot.CustomMode);
        _rig.Run(2);
        Set(Setting.Enable, 1);
        Advance(6);
        while (!_input.IsSpent)
        {
            Act(mode);
            Advance(_input.Pick([0.02, 0.02, 0.2, 0.6, 3]));
        }

        (Autopilot.Kind, Autopilot.CustomMode, Autopilot.IsArmed, Autopilot.LandedState, Autopilot.Fix) =
            (kind, mode, true, 2, 3);
        Autopilot.Home = default;
        Autopilot.Position = new Place(0, 0, 50);
        Autopilot.Muted.Clear();
        Advance(15);
        Set(Setting.Enable, 1);
        Advance(1);
        Assert.True(_rig.Controller.State >= ControllerState.NoTarget, $"Still {_rig.Controller.State} after the faults ended.");
    }

    private void Act(int steerableMode)
    {
        switch (_input.Below(12))
        {
            case 0:
                Autopilot.CustomMode = _input.Below(3) == 0 ? _input.Integer() : steerableMode;
                (Autopilot.IsArmed, Autopilot.LandedState, Autopilot.Fix) =
                    (_input.Below(8) != 0, _input.Pick([2, 2, 2, 2, 1, 3]), _input.Pick([3, 3, 3, 6, 0]));
                break;
            case 1:
                Autopilot.Position = _input.Below(2) == 0 && Autopilot.Target is { Height: > 0 and < 1000 } target
                    && target.DistanceTo(default) < 5000 ? target : SomePlace();
                break;
            case 2:
                Autopilot.Home = SomePlace() with { Height = 0 };
                break;
            case 3:
                Autopilot.Muted.Clear();
                Autopilot.Muted.Add(_input.Pick(Forgeable));
                break;
            case 4:
                Autopilot.Angles = (_input.Float(), _input.Float(), _input.Float());
                break;
            case 5:
                Autopilot.Reboot();
                break;
            case 6 or 7:
                SettingRow row =
                    _input.Pick(SettingRows.Table.Rows.FindAll(candidate => candidate.Setting != Setting.AutopilotId));
                Set(row.Setting, _input.ValueFor(row));
                break;
            default:
                Forge();
                break;
        }
    }

    private Place SomePlace() => new((sbyte)_input.Byte() * _input.Pick([0.1, 6]), (sbyte)_input.Byte() * 2, _input.Byte() - 5);

    private void Forge()
    {
        Message message = _input.Pick(Forgeable);
        int at = _input.Below(Math.Min(message.Length(), 32)) & _input.Pick([~0, ~3, ~3]);
        byte[] bytes = _input.Below(2) == 0 ? BitConverter.GetBytes(_input.Integer()) : BitConverter.GetBytes(_input.Float());
        for (int copies = _input.Pick([1, 1, 2, 4]); copies > 0; copies--)
        {
            Autopilot.Send(message, payload =>
            {
                bytes.CopyTo(payload.Bytes, at);
                if (message == Message.GlobalPositionInt)
                {
                    _heights.Add(payload.Get(GlobalPositionInt.AboveHomeMillimeters) / 1000.0);
                    _heights.Add(
                        (payload.Get(GlobalPositionInt.AboveSeaMillimeters) / 1000.0) - ScriptedAutopilot.GroundAboveSeaMeters);
                }
            });
        }

        _lastAllowedAt =
            message is Message.Heartbeat or Message.ExtendedSysState or Message.GpsRawInt ? _rig.Milliseconds : _lastAllowedAt;
    }

    private void Set(Setting setting, float value)
    {
        _rig.Set(_limits.Name(setting), value);
        _limits.Set(setting, value);

        // The old limits may stand until the message has been read.
        _rig.Run(0.1);
    }

    private void Advance(double seconds)
    {
        _heights.Add(Autopilot.Position.Height);
        for (int pass = 0; pass < seconds * 50; pass++)
        {
            if (Autopilot is { IsArmed: true, LandedState: 2, Fix: >= 3 } && _limits.Get(Setting.Enable) == 1)
            {
                _lastAllowedAt = _rig.Milliseconds;
            }

            _rig.Run(0.02).Frames.ForEach(Check);
            Assert.Null(_rig.Controller.LastFault);
        }
    }

    private void Check(Frame frame)
    {
        Payload payload = frame.Payload;
        Assert.Contains(frame.Message, Sendable);
        Assert.True(frame.Message != Message.CommandLong || payload.Get(CommandLong.Command) is 511 or 512);
        Assert.True(
            frame.Message != Message.NamedValueFloat || float.IsFinite(payload.Get(NamedValueFloat.Value)), frame.ToString());
        if (frame.Message == Message.SetPositionTargetGlobalInt)
        {
            Assert.InRange(_rig.Milliseconds - _lastAllowedAt, 0, 5200);
            Assert.True(LocalFrame.IsOnEarth(payload.Get(PositionTarget.LatitudeE7), payload.Get(PositionTarget.LongitudeE7)));

            // A forged position can shift PX4's sea level, by as much as is allowed between it and home's.
            double slack = payload.Get(PositionTarget.Frame) == PositionTarget.FrameAboveSea ? 10.01 : 0.001;
            double height = Autopilot.PlaceOf(payload).Height;
            bool isWithinLimits =
                height >= _limits.Get(Setting.HeightMinMeters) - slack && height <= _limits.Get(Setting.HeightMaxMeters) + slack;
            Assert.True(
                isWithinLimits || _heights.Exists(told => Math.Abs(told - height) <= slack), $"A setpoint {height} m up.");
        }
    }
}

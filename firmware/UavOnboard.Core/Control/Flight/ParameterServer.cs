using UavOnboard.Mavlink;
using UavOnboard.Settings;

namespace UavOnboard.Control.Flight;

/// <summary>Serves the settings over MAVLink's parameter protocol. Every one travels as a REAL32.</summary>
internal sealed class ParameterServer
{
    private const int RangeDecimals = 3;

    // In fields, as each use of a literal allocates on nanoCLR.
    private readonly string _unknownText = "The controller has no setting of that name";
    private readonly string _aboveText = " refused: above ";
    private readonly string _belowText = " refused: below ";
    private readonly string _notWholeText = " refused: whole numbers only";
    private readonly string _rangeText = " refused: range ";
    private readonly string _toText = " to ";

    private readonly SettingValues _settings;
    private readonly SettingsStore _store;
    private readonly MavlinkWriter _writer;
    private readonly StatusReporter _status;

    // Replies are paced, so that a list cannot overrun the UART or a telemetry radio.
    private readonly bool[] _isOwed = new bool[SettingValues.Count];
    private int _owed;
    private int _next;

    public ParameterServer(SettingValues settings, SettingsStore store, MavlinkWriter writer, StatusReporter status)
    {
        _settings = settings;
        _store = store;
        _writer = writer;
        _status = status;
    }

    /// <summary>True when the request was for this component.</summary>
    public bool TakeList(Payload payload)
    {
        if (!IsForUs(payload.Get(ParamRequestList.TargetSystem), payload.Get(ParamRequestList.TargetComponent)))
        {
            return false;
        }

        // A list under way goes on from where it is, so that an impatient ground station still gets the end of it.
        _next = _owed == 0 ? 0 : _next;
        _owed = SettingValues.Count;
        for (int row = 0; row < SettingValues.Count; row++)
        {
            _isOwed[row] = true;
        }

        return true;
    }

    public void TakeRead(Payload payload)
    {
        int component = payload.Get(ParamRequestRead.TargetComponent);
        if (!IsForUs(payload.Get(ParamRequestRead.TargetSystem), component))
        {
            return;
        }

        int index = payload.Get(ParamRequestRead.Index);
        if (index == -1)
        {
            index = Find(payload, ParamRequestRead.Name, component);
        }

        if (index is >= 0 and < SettingValues.Count)
        {
            Owe(index);
        }
    }

    public void TakeSet(Payload payload)
    {
        // A set sent to every system at once is not obeyed: one message must not enable a whole fleet.
        int system = payload.Get(ParamSet.TargetSystem);
        int component = payload.Get(ParamSet.TargetComponent);
        int index = system != 0 && IsForUs(system, component) ? Find(payload, ParamSet.Name, component) : -1;
        if (index < 0)
        {
            return;
        }

        var setting = (Setting)index;
        if (setting == Setting.Trial)
        {
            // What was set before the trial may not have been saved yet, and must be.
            _store.Capture();
        }

        float value = payload.Get(ParamSet.Value);
        SetResult result = _settings.Set(setting, value);
        if (result != SetResult.Accepted)
        {
            Explain(setting, value, result);
        }

        Owe(index);
    }

    /// <summary>Sends one reply, and says whether any was owed.</summary>
    public bool SendReply()
    {
        if (_owed == 0)
        {
            return false;
        }

        while (!_isOwed[_next])
        {
            _next = (_next + 1) % SettingValues.Count;
        }

        _isOwed[_next] = false;
        _owed--;
        Payload payload = _writer.Begin();
        payload.Put(ParamValue.Name, _settings.Name((Setting)_next));
        payload.Put(ParamValue.Value, (float)_settings.Get((Setting)_next));
        payload.Put(ParamValue.Type, ParamValue.TypeReal32);
        payload.Put(ParamValue.Index, _next);
        payload.Put(ParamValue.Count, SettingValues.Count);
        _writer.Send(Message.ParamValue);
        return true;
    }

    private bool IsForUs(int system, int component) =>
        (system == 0 || system == _writer.SystemId) && (component == 0 || component == _writer.ComponentId);

    private int Find(Payload payload, TextField name, int component)
    {
        int first = payload.Bytes[(int)name & 0xFF];
        for (int row = 0; row < SettingValues.Count; row++)
        {
            string candidate = _settings.Name((Setting)row);
            if (candidate[0] == first && payload.Holds(name, candidate))
            {
                return row;
            }
        }

        // A name sent to every component is most likely the autopilot's.
        if (component != 0)
        {
            _status.Say(Severity.Warning, _unknownText);
        }

        return -1;
    }

    // A single request is answered next, ahead of the rest of a list.
    private void Owe(int row)
    {
        _owed += _isOwed[row] ? 0 : 1;
        _isOwed[row] = true;
        _next = row;
    }

    private void Explain(Setting setting, float value, SetResult result)
    {
        _status.Begin(Severity.Warning).Add(_settings.Name(setting));
        if (result == SetResult.OutOfOrder)
        {
            _status.Add(value > _settings.Get(setting) ? _aboveText : _belowText)
                .Add(_settings.Name(_settings.Obstacle(setting, value)));
        }
        else if (result == SetResult.NotWhole)
        {
            _status.Add(_notWholeText);
        }
        else
        {
            _status.Add(_rangeText).Add(_settings.Min(setting), RangeDecimals)
                .Add(_toText).Add(_settings.Max(setting), RangeDecimals);
        }

        _status.Send();
    }
}

using UavOnboard.Settings;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Flight.Rules;

/// <summary>
/// The values that each setting may rightly have on the board. There is one, except between a PARAM_SET and its echo, and after
/// a power cut that may have come before the new value was stored.
/// </summary>
internal sealed class SettingsInForce(SettingValues initial, RuleBook book)
{
    private const double EchoSeconds = 2;
    private const double StoreSeconds = 5;

    private readonly List<Candidate>[] _candidates =
        [.. FirmwareSettings.All.Select(setting => new List<Candidate> { new(initial.Get(setting)) })];

    /// <summary>The least and greatest value that the setting may have had in the last <paramref name="graceSeconds"/>.</summary>
    public (double Least, double Most) Range(Setting setting, double graceSeconds)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (Candidate candidate in _candidates[(int)setting])
        {
            if (candidate.UntilSeconds + graceSeconds >= book.Seconds)
            {
                (least, most) = (Math.Min(least, candidate.Value), Math.Max(most, candidate.Value));
            }
        }

        return (least, most);
    }

    /// <param name="isCertain">Whether the board cannot have missed the frame.</param>
    public void SeeToBoard(Frame frame, bool isCertain)
    {
        if (Read(frame.As(MessageTypes.ParamSet)) is not (Setting setting, double value)
            || frame.Message!["target_component"] is not (0 or MavlinkCodes.OnboardComponent)
            || !(value >= initial.Min(setting) && value <= initial.Max(setting)))
        {
            return;
        }

        // Nothing can forbid switching off, so that needs no echo to count.
        if (isCertain && setting == Setting.Enable && value == 0 && frame.Message["target_component"] != 0)
        {
            Settle(setting, value);
        }
        else
        {
            _candidates[(int)setting].Add(new Candidate(value) { UntilSeconds = book.Seconds + EchoSeconds });
        }
    }

    public void SeeFromBoard(Frame frame)
    {
        if (Read(frame.As(MessageTypes.ParamValue)) is not (Setting setting, double value))
        {
            return;
        }

        if (!_candidates[(int)setting].Exists(candidate => candidate.Value == value && candidate.UntilSeconds >= book.Seconds))
        {
            book.Break(Rule.SettingsSurvive, $"{initial.Name(setting)} is {(float)value}, which is not what it was set to");
        }

        Settle(setting, value);
    }

    /// <summary>The board lost power, so it may come back with any value that it had in the last few seconds.</summary>
    public void SeePowerCut()
    {
        foreach (Candidate candidate in _candidates.SelectMany(list => list))
        {
            if (candidate.UntilSeconds + StoreSeconds >= book.Seconds)
            {
                candidate.UntilSeconds = double.PositiveInfinity;
            }
        }
    }

    private (Setting, double)? Read(Message? message) =>
        message is not null && initial.Find(message.Text("param_id")) is Setting setting
            ? (setting, message["param_value"])
            : null;

    /// <summary>Ends the values that were in force. Those still on their way to the board keep their chance.</summary>
    private void Settle(Setting setting, double value)
    {
        List<Candidate> candidates = _candidates[(int)setting];
        candidates.RemoveAll(candidate => candidate.Value == value);
        foreach (Candidate candidate in candidates.Where(candidate => double.IsInfinity(candidate.UntilSeconds)))
        {
            candidate.UntilSeconds = book.Seconds;
        }

        candidates.Add(new Candidate(value));
    }

    private sealed class Candidate(double value)
    {
        public double Value => value;

        public double UntilSeconds { get; set; } = double.PositiveInfinity;
    }
}

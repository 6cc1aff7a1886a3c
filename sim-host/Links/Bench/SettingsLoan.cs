using UavOnboard.Settings;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>
/// Borrows a board's settings for one flight, over the parameter protocol, and gives them back. The flight's values go in under
/// TRIAL, so the board never stores them: if this program is killed or a cable comes off, a restart undoes them.
/// </summary>
/// <param name="board">The board.</param>
/// <param name="ticks">Gives a fresh clock for each exchange.</param>
internal sealed class SettingsLoan(OutsideBoard board, Func<CancellationToken, IEnumerable<double>> ticks)
{
    /// <summary>How long the board may make no progress. Giving back must end within the time that Ctrl+C allows.</summary>
    public const double PatienceSeconds = 15;

    private const double AskAgainSeconds = 1;

    private static readonly SettingValues Table = new();

    private readonly Dictionary<Setting, float> _found = [];
    private readonly Dictionary<Setting, float> _owed = [];

    /// <summary>The board's settings as they were before the loan.</summary>
    public IReadOnlyDictionary<Setting, float> Found => _found;

    /// <summary>Whether anything has been sent that <see cref="GiveBack"/> must undo.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Waits for the board, and reads all its settings.</summary>
    /// <exception cref="UserException">There is no board, or not one with this firmware.</exception>
    public void Read(CancellationToken stop)
    {
        var port = new MavlinkPort(board.FlightPort);
        (int known, double askSeconds) = (0, 0);
        bool isComplete = Exchange(() => board.ParameterCount - board.Parameters.Count ?? int.MaxValue, seconds =>
        {
            board.FlightPort.Discard();
            if (board.HearsAutopilot)
            {
                throw new UserException(
                    "An autopilot speaks on the flight port. Wire the adapter to the board, in the autopilot's place.");
            }

            if (board.Parameters.Count > known)
            {
                (known, askSeconds) = (board.Parameters.Count, seconds + AskAgainSeconds);
            }
            else if (board.SystemId is int system && seconds >= askSeconds)
            {
                askSeconds = seconds + AskAgainSeconds;
                port.Send(
                    MessageTypes.ParamRequestList.Create().Set("target_system", system)
                        .Set("target_component", MavlinkCodes.OnboardComponent),
                    MavlinkCodes.GroundStationSystem,
                    MavlinkCodes.GroundStationComponent);
            }
        }, stop);
        if (!isComplete)
        {
            throw new UserException(board.SystemId is null
                ? $"No heartbeat came from the board in {PatienceSeconds} s. Check its power, the baud rate, that its TX goes to "
                    + "the adapter's RX, and that the two ports are not swapped."
                : "The board sends heartbeats but does not list its settings. Check that the adapter's TX goes to its RX.");
        }

        foreach (Setting setting in FirmwareSettings.All)
        {
            _found[setting] = board.Parameters.TryGetValue(Table.Name(setting), out float value)
                ? value
                : throw new UserException($"The board has no setting {Table.Name(setting)}. Flash the firmware of this version.");
        }
    }

    /// <summary>Gives the board the flight's settings, with ENABLE last.</summary>
    /// <exception cref="UserException">The board did not take one.</exception>
    public void Lend(SettingValues wanted, CancellationToken stop)
    {
        IsOpen = true;
        Write([(Setting.Enable, 0)], stop);
        Write([(Setting.Trial, 1)], stop);
        foreach ((Setting setting, float value) in _found.Where(
            pair => pair.Key is not (Setting.Enable or Setting.Trial) && pair.Value != wanted.Get(pair.Key)))
        {
            _owed[setting] = value;
        }

        Write(_owed.Keys.Select(setting => (setting, (float)wanted.Get(setting))), stop);
        Write([(Setting.Enable, (float)wanted.Get(Setting.Enable))], stop);
    }

    /// <summary>
    /// Puts back what was found, except that ENABLE stays 0. A board found in a trial stays in it: its values were never the
    /// stored ones, and ending the trial would store them.
    /// </summary>
    /// <exception cref="UserException">The board did not confirm one.</exception>
    public void GiveBack()
    {
        Write([(Setting.Enable, 0)], CancellationToken.None);
        Write(_owed.Select(pair => (pair.Key, pair.Value)), CancellationToken.None);
        Write([(Setting.Trial, _found[Setting.Trial])], CancellationToken.None);
        IsOpen = false;
    }

    private void Write(IEnumerable<(Setting Setting, float Value)> values, CancellationToken stop)
    {
        // An echo from before must not pass for this one's.
        board.FlightPort.Discard();
        var station = new GroundStation(board.FlightPort, board.SystemId!.Value);
        foreach ((Setting setting, float value) in values)
        {
            station.Set(Table.Name(setting), value);
        }

        if (!Exchange(() => station.Unconfirmed.Count(), station.Step, stop))
        {
            throw new UserException($"The board did not confirm {string.Join(", ", station.Unconfirmed.Order())}.");
        }
    }

    /// <summary>Steps until nothing remains. False when the remainder stopped shrinking.</summary>
    private bool Exchange(Func<int> remaining, Action<double> step, CancellationToken stop)
    {
        (int least, double progressSeconds) = (int.MaxValue, 0);
        foreach (double seconds in ticks(stop))
        {
            board.Step(seconds);
            step(seconds);
            if (remaining() < least)
            {
                (least, progressSeconds) = (remaining(), seconds);
            }

            if (least <= 0 || seconds - progressSeconds > PatienceSeconds)
            {
                return least <= 0;
            }
        }

        throw new OperationCanceledException(stop);
    }
}

using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Faults;

/// <summary>
/// Checks that the board never claims more nodes than it can have heard from: no forged, replayed or far-off ones.
/// </summary>
internal sealed class NodeCensus(FlightRun run, double expirySeconds)
{
    // A report may be on its way for a moment, and the board looks for silent nodes only now and then.
    private const double SlackSeconds = 4;
    private const double SweepSeconds = 20;

    private readonly double[] _lastOnSeconds = new double[run.Nodes.Count];
    private double _bootSeconds;
    private bool _allowsStrangers;

    /// <summary>
    /// Other nodes with the key are about to report from inside the radius, so the count proves nothing from now on.
    /// </summary>
    public void AllowStrangers() => _allowsStrangers = true;

    public void SeeBoot() => _bootSeconds = run.Seconds;

    /// <summary>Call on every step.</summary>
    public void Observe()
    {
        for (int k = 0; k < _lastOnSeconds.Length; k++)
        {
            _lastOnSeconds[k] = run.Nodes[k].IsOn ? run.Seconds : _lastOnSeconds[k];
        }
    }

    public void SeeFromBoard(Frame frame)
    {
        if (_allowsStrangers || frame.As(MessageTypes.NamedValueFloat) is not { } value || value.Text("name") != "NODES")
        {
            return;
        }

        double since = Math.Max(_bootSeconds, run.Seconds - expirySeconds - SweepSeconds) - SlackSeconds;
        int real = _lastOnSeconds.Count(seconds => seconds >= since);
        if (value["value"] > real)
        {
            run.Referee.Book.Break(
                Rule.BelievesOnlyItsNodes, $"the board counts {value["value"]} nodes, of {real} that it can have heard");
        }
    }
}

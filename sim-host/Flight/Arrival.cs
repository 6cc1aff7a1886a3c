using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World;

namespace UavOnboard.SimHost.Flight;

/// <summary>
/// Tells from the setpoints when the aircraft first came within 2 m of a hover point. A point straight above the aircraft may
/// be only the top of the first climb, so it stops counting if the aircraft is soon sent on.
/// </summary>
internal sealed class Arrival
{
    public const double WithinMeters = 2;

    private const double DwellSeconds = 8;

    private bool _isCertain;

    public double? Seconds { get; private set; }

    /// <summary>Whether the aircraft is at a hover point now.</summary>
    public bool IsOnStation { get; private set; }

    public void Observe(double seconds, Vector position, Setpoint? followed)
    {
        IsOnStation = followed is { IsWithinLimits: true } target && (target.Point - position).Length <= WithinMeters;
        if (!_isCertain)
        {
            Seconds = IsOnStation ? Seconds ?? seconds : null;
            _isCertain = IsOnStation && (followed?.Kind == SetpointKind.Elsewhere || seconds - Seconds >= DwellSeconds);
        }
    }
}

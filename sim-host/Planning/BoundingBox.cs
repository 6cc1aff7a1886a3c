using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>The least rectangle that holds the devices, in metres from home. It may be a line or a point.</summary>
internal readonly record struct BoundingBox(double West, double East, double South, double North)
{
    public double LongerSideMeters => Math.Max(East - West, North - South);

    public static BoundingBox Of(IReadOnlyList<Device> devices) => new(
        devices.Min(device => device.EastMeters), devices.Max(device => device.EastMeters),
        devices.Min(device => device.NorthMeters), devices.Max(device => device.NorthMeters));

    /// <summary>The least rectangle that also holds a point, or a circle around it.</summary>
    public BoundingBox With(double eastMeters, double northMeters, double radiusMeters = 0) => new(
        Math.Min(West, eastMeters - radiusMeters), Math.Max(East, eastMeters + radiusMeters),
        Math.Min(South, northMeters - radiusMeters), Math.Max(North, northMeters + radiusMeters));

    public bool Contains(double eastMeters, double northMeters, double slackMeters) =>
        eastMeters >= West - slackMeters && eastMeters <= East + slackMeters
        && northMeters >= South - slackMeters && northMeters <= North + slackMeters;
}

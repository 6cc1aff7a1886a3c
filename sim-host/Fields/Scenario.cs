using UavOnboard.Planning;

namespace UavOnboard.SimHost.Fields;

/// <summary>A point on the WGS 84 ellipsoid.</summary>
internal readonly record struct GeoPoint(double LatitudeDegrees, double LongitudeDegrees);

/// <summary>A device, east and north of home. Its id is the user's text.</summary>
internal sealed record Device(string Id, double EastMeters, double NorthMeters, double Activity)
{
    /// <summary>Whether the user's file gave the id as a number, so that JSON output does too.</summary>
    public bool IdIsNumber { get; init; }
}

/// <summary>A checked field: at least one device, and parameters within their ranges.</summary>
/// <param name="Home">The take-off point and the origin of the devices' positions, where the user gave or implied one.</param>
internal sealed record Scenario(string Name, PlanParameters Parameters, IReadOnlyList<Device> Devices, GeoPoint? Home = null)
{
    /// <summary>The devices in the core's form, in the same order.</summary>
    public Field ToField()
    {
        var field = new Field(Devices.Count);
        foreach (Device device in Devices)
        {
            field.Add(device.EastMeters, device.NorthMeters, device.Activity);
        }

        return field;
    }
}

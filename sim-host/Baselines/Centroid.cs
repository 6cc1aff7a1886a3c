using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Baselines;

/// <summary>The paper's starting point.</summary>
internal static class Centroid
{
    /// <summary>The devices' mean position, weighted by activity unless none of them ever sends.</summary>
    public static (double EastMeters, double NorthMeters) Of(IReadOnlyList<Device> devices)
    {
        double traffic = devices.Sum(device => device.Activity);
        double Weight(Device device) => traffic > 0 ? device.Activity / traffic : 1.0 / devices.Count;
        return (devices.Sum(device => Weight(device) * device.EastMeters),
            devices.Sum(device => Weight(device) * device.NorthMeters));
    }
}

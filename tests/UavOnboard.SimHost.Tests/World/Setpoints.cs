using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.World;

/// <summary>Setpoints as a companion at the default home would send them.</summary>
internal static class Setpoints
{
    public static readonly TangentPlane Plane = new(FlightSetup.DefaultHome);

    public static Message To(Vector point, int frame = MavlinkCodes.AboveHomeIntFrame)
    {
        (int latitude, int longitude) = Plane.ToWire(point);
        return MessageTypes.SetPositionTargetGlobalInt.Create()
            .Set("target_system", 1).Set("target_component", 1).Set("coordinate_frame", frame).Set("type_mask", 0x0DF8)
            .Set("lat_int", latitude).Set("lon_int", longitude).Set("alt", point.Up);
    }
}

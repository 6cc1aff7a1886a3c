using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.World;

/// <summary>Positions in metres to and from the degrees × 10⁷ that both links carry.</summary>
internal static class GeoFields
{
    public static (int Latitude, int Longitude) ToWire(this TangentPlane plane, Vector position)
    {
        GeoPoint point = plane.ToGeo(position.East, position.North);
        return (
            (int)Math.Round(point.LatitudeDegrees * MavlinkCodes.UnitsPerDegree),
            (int)Math.Round(point.LongitudeDegrees * MavlinkCodes.UnitsPerDegree));
    }

    public static Vector FromWire(this TangentPlane plane, double latitude, double longitude, double upMeters)
    {
        (double east, double north) =
            plane.ToLocal(new GeoPoint(latitude / MavlinkCodes.UnitsPerDegree, longitude / MavlinkCodes.UnitsPerDegree));
        return new Vector(east, north, upMeters);
    }

    /// <summary>The point that a SET_POSITION_TARGET_GLOBAL_INT names, or null unless it is a plain, finite position.</summary>
    public static Vector? ReadSetpoint(this TangentPlane plane, Message setpoint, in AircraftTruth aircraft)
    {
        double up = (int)setpoint["coordinate_frame"] switch
        {
            MavlinkCodes.AboveHomeIntFrame => setpoint["alt"] + aircraft.Home.Up,
            MavlinkCodes.AboveSeaIntFrame => setpoint["alt"] - aircraft.GroundAboveSeaMeters,
            _ => double.NaN,
        };
        (double latitude, double longitude) = (setpoint["lat_int"], setpoint["lon_int"]);
        return double.IsFinite(up) && setpoint["type_mask"] == MavlinkCodes.PositionOnly
            && Math.Abs(latitude) <= 90 * MavlinkCodes.UnitsPerDegree && Math.Abs(longitude) <= 180 * MavlinkCodes.UnitsPerDegree
            ? plane.FromWire(latitude, longitude, up)
            : null;
    }
}

using UavOnboard.Ports;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Links.Autopilots;

/// <summary>An autopilot at the far end of a link. What it reports of itself stands in for the truth.</summary>
/// <param name="line">The link.</param>
/// <param name="systemId">The autopilot to follow, or 0 for the first one heard.</param>
internal sealed class OutsideAircraft(ISerialLine line, int systemId) : IAircraft
{
    private readonly MavlinkPort _link = new(line);
    private readonly Wire _wire = new();
    private readonly byte[] _chunk = new byte[1024];
    private int _systemId = systemId;
    private TangentPlane? _plane;

    public ISerialLine Port => _wire.Far;

    public AircraftTruth Truth { get; private set; }

    public bool IsHeard { get; private set; }

    /// <summary>When it last gave its position.</summary>
    public double PositionSeconds { get; private set; }

    /// <summary>The autopilot's home, once it has told it.</summary>
    public GeoPoint? Home { get; private set; }

    /// <summary>Starts to measure positions from the field's origin, and to pass frames on to the board.</summary>
    public void Anchor(GeoPoint origin)
    {
        (_plane, PositionSeconds) = (new TangentPlane(origin), 0);
        (double east, double north) = _plane.ToLocal(Home ?? origin);
        Truth = Truth with { Home = new Vector(east, north), Position = new Vector(east, north) };
    }

    public void AskForHome() => _link.Send(
        MessageTypes.CommandLong.Create().Set("command", MavlinkCodes.RequestMessage).Set("param1", MessageTypes.HomePosition.Id)
            .Set("target_system", _systemId).Set("target_component", MavlinkCodes.AutopilotComponent),
        _systemId,
        MavlinkCodes.OnboardComponent);

    /// <summary>Sends the board a setting as a ground station would. The autopilot does not see the request.</summary>
    public void TellBoard(string name, float value) => new GroundStation(_wire.Near, _systemId).Offer(name, value);

    public void Step(double seconds)
    {
        while (_wire.Near.Read(_chunk, 0, _chunk.Length) is > 0 and int count)
        {
            line.Write(_chunk, 0, count);
        }

        // A backlog goes on to the board a wire's worth at a time, so that no frame is cut.
        int carried = 0;
        while (carried < 2 * _chunk.Length && _link.Receive() is { } frame)
        {
            if (frame is { Component: MavlinkCodes.AutopilotComponent, Message: { } message })
            {
                Observe(frame.System, message, seconds);
            }

            if (_plane is not null)
            {
                _wire.Near.Write(frame.Bytes, 0, frame.Bytes.Length);
                carried += frame.Bytes.Length;
            }
        }
    }

    private void Observe(int system, Message message, double seconds)
    {
        if (message.Type == MessageTypes.Heartbeat && message["autopilot"] != MavlinkCodes.NotAnAutopilot
            && (_systemId == 0 || _systemId == system))
        {
            (_systemId, IsHeard) = (system, true);
            int guided = message["autopilot"] == MavlinkCodes.Px4 ? MavlinkCodes.Px4Offboard : MavlinkCodes.ArduCopterGuided;
            Truth = Truth with
            {
                IsArmed = ((int)message["base_mode"] & MavlinkCodes.ArmedFlag) != 0,
                IsGuided = message["custom_mode"] == guided,
            };
        }
        else if (system == _systemId)
        {
            ObserveTelemetry(message, seconds);
        }
    }

    private void ObserveTelemetry(Message message, double seconds)
    {
        if (message.Type == MessageTypes.GpsRawInt)
        {
            Truth = Truth with { HasFix = message["fix_type"] >= MavlinkCodes.Fix3D };
        }
        else if (message.Type == MessageTypes.ExtendedSysState)
        {
            Truth = Truth with { Landed = (LandedState)message["landed_state"] };
        }
        else if (message.Type == MessageTypes.Attitude && double.IsFinite(message["roll"] + message["pitch"] + message["yaw"]))
        {
            Truth = Truth with { RollRadians = message["roll"], PitchRadians = message["pitch"], YawRadians = message["yaw"] };
        }
        else if (message.Type == MessageTypes.GlobalPositionInt && Place(message["lat"], message["lon"]) is GeoPoint place)
        {
            Truth = Truth with { Position = Locate(place) with { Up = message["relative_alt"] / 1000 } };
            PositionSeconds = seconds;
        }
        else if (message.Type == MessageTypes.HomePosition && Place(message["latitude"], message["longitude"]) is GeoPoint home)
        {
            Home = home;
            Truth = Truth with { Home = Locate(home), GroundAboveSeaMeters = message["altitude"] / 1000 };
        }
    }

    /// <summary>Null for what is not on Earth, and for the zeros that an autopilot sends before it knows where it is.</summary>
    private static GeoPoint? Place(double latitudeE7, double longitudeE7)
    {
        var point = new GeoPoint(latitudeE7 / MavlinkCodes.UnitsPerDegree, longitudeE7 / MavlinkCodes.UnitsPerDegree);
        bool isOnEarth = Math.Abs(point.LatitudeDegrees) <= 90 && Math.Abs(point.LongitudeDegrees) <= 180;
        return isOnEarth && point != default ? point : null;
    }

    private Vector Locate(GeoPoint point) => _plane?.ToLocal(point) is (double east, double north) ? new(east, north) : default;
}

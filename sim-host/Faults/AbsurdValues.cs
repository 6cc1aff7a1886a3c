using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Faults;

/// <summary>Well-formed messages that cannot be true, mixed in among the true ones.</summary>
internal static class AbsurdValues
{
    private static readonly double[] Floats = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 3e38, -1e30];

    // Past the poles and the date line, or 2,000 km up or down.
    private static readonly double[] Integers = [int.MaxValue, int.MinValue, 2_000_000_000, -1_900_000_000];

    private static readonly (MessageType Type, string[] Fields, double[] Values)[] Spoilers =
    [
        (MessageTypes.Attitude, ["roll"], Floats),
        (MessageTypes.Attitude, ["pitch"], Floats),
        (MessageTypes.Attitude, ["yaw", "rollspeed", "pitchspeed"], Floats),
        (MessageTypes.GlobalPositionInt, ["lat"], Integers),
        (MessageTypes.GlobalPositionInt, ["lon"], Integers),
        (MessageTypes.GlobalPositionInt, ["lat", "lon"], [0]),
        (MessageTypes.GlobalPositionInt, ["alt"], Integers),
        (MessageTypes.GlobalPositionInt, ["relative_alt"], Integers),
        (MessageTypes.GlobalPositionInt, ["vx", "vy", "vz"], [short.MaxValue, short.MinValue]),
        (MessageTypes.GlobalPositionInt, ["time_boot_ms"], [0, uint.MaxValue]),
        (MessageTypes.HomePosition, ["latitude"], Integers),
        (MessageTypes.HomePosition, ["longitude"], Integers),
        (MessageTypes.HomePosition, ["latitude", "longitude"], [0]),
        (MessageTypes.HomePosition, ["altitude"], Integers),
        (MessageTypes.GpsRawInt, ["fix_type"], [200, 255]),
        (MessageTypes.ExtendedSysState, ["landed_state"], [0, 200, 255]),
        (MessageTypes.Heartbeat, ["custom_mode"], [uint.MaxValue, int.MaxValue]),
        (MessageTypes.PositionTargetGlobalInt, ["alt"], Floats),
        (MessageTypes.PositionTargetGlobalInt, ["lat_int", "lon_int"], Integers),
    ];

    public static IEnumerable<double> Send(FaultFlight flight, Random random)
    {
        for (double end = flight.Run.Seconds + random.Between(5, 30); flight.Run.Seconds < end;)
        {
            if (random.Happens(0.25))
            {
                SendFromGround(flight, random);
            }
            else
            {
                SendFromAutopilot(flight, random);
            }

            yield return random.Between(0, 0.4);
        }
    }

    private static void SendFromAutopilot(FaultFlight flight, Random random)
    {
        (MessageType type, string[] fields, double[] values) = random.OneOf(Spoilers);
        if (flight.Aircraft.Link.Build(type) is { } message)
        {
            double value = random.OneOf(values);
            Array.ForEach(fields, field => message.Set(field, value));

            // A burst gets past a check that only asks for the same news a few times running.
            for (int copies = random.OneOf(1, 1, 6); copies > 0; copies--)
            {
                flight.Aircraft.Link.Send(message);
            }
        }
    }

    private static void SendFromGround(FaultFlight flight, Random random)
    {
        switch (random.Next(4))
        {
            case 0:
                flight.Aircraft.GroundStation.Ask(
                    MessageTypes.ParamRequestRead.Create()
                        .Set("param_index", random.OneOf(-1, -2, short.MaxValue, short.MinValue)));
                break;
            case 1:
                flight.Aircraft.GroundStation.Ask(
                    MessageTypes.CommandLong.Create()
                        .Set("command", random.OneOf(511, 512, 400, 65535)).Set("param1", random.OneOf(Floats)));
                break;
            default:
                flight.Aircraft.GroundStation.Offer(
                    random.OneOf(flight.Plan.Setup.Settings.ToParameters()).Name, (float)random.OneOf(Floats));
                break;
        }
    }
}

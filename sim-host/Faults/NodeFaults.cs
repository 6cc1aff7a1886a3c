using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.SimHost.Faults;

/// <summary>Trouble on the node link, from stations with and without the key.</summary>
internal static class NodeFaults
{
    // Sync bytes, version, type and length: a forgery keeps them, so that it gets as far as the tag.
    private const int FramingBytes = 5;

    /// <summary>Frames that were heard are altered, and sent with their old tag or with one under another key.</summary>
    public static IEnumerable<double> Forge(FaultFlight flight, Random random)
    {
        var forger = new HmacAuthenticator(Chance.Digest(random.Next(), "forger"));
        return Resend(flight, random, recent: 8, frame =>
        {
            int signed = frame.Length - NodeFrame.TagBytes;
            byte[] forged = [.. frame];
            byte[] tag = new byte[NodeFrame.TagBytes];
            forged[random.Next(FramingBytes, signed)] ^= (byte)random.Next(1, 256);
            forger.Sign(forged, signed, tag);
            return random.Happens(0.5) ? forged : [.. forged[..signed], .. tag];
        });
    }

    /// <summary>A node leaves and the board restarts. Recordings must not bring that node back, or an old power.</summary>
    public static IEnumerable<double> Replay(FaultFlight flight, Random random)
    {
        SimulatedNode gone = random.OneOf(flight.Run.Nodes);
        gone.SwitchOff();
        yield return 5;
        if (random.Happens(0.5))
        {
            flight.RestartBoard();
        }

        foreach (double wait in Resend(flight, random, recent: int.MaxValue, frame => frame))
        {
            yield return wait;
        }

        gone.SwitchOn();
    }

    /// <summary>Nodes with the key report from just past the radius, from across the world, and from off the globe.</summary>
    public static IEnumerable<double> FarOff(FaultFlight flight, Random random)
    {
        // Wherever home moves to, it stays above the field.
        double beyond = flight.Plan.Setup.Settings.Get(Setting.RadiusMaxMeters) + FaultPlan.ReachMeters;
        var plane = new TangentPlane(flight.Plan.Setup.Origin);
        (int, int) Away(double meters) => plane.ToWire(Vector.Heading(random.Between(0, Math.Tau)) * meters);

        return Strangers(flight, random, firstId: 60_000,
        [
            Away(beyond), Away(10 * beyond), Away(1e6), (0, 0), (900_000_000, 0), (int.MaxValue, int.MinValue),
            (int.MinValue, int.MaxValue), (plane.ToWire(default).Latitude, plane.ToWire(default).Longitude + int.MinValue),
        ]);
    }

    /// <summary>More nodes than the table holds join at once, with the key, and then go silent.</summary>
    public static IEnumerable<double> Crowd(FaultFlight flight, Random random)
    {
        var plane = new TangentPlane(flight.Plan.Setup.Origin);
        int count = SimulatedBoard.Capacity + random.Next(1, 40);
        flight.Census.AllowStrangers();
        return Strangers(
            flight, random, firstId: 1000,
            [.. Enumerable.Range(0, count).Select(_ => plane.ToWire(flight.Plan.PlaceInField(random)))]);
    }

    /// <summary>Recorded reports pour into the board as fast as its serial port can take them.</summary>
    public static IEnumerable<double> Flood(FaultFlight flight, Random random)
    {
        const int BytesPerStep = 230;
        for (double end = flight.Run.Seconds + random.Between(3, 20); flight.Run.Seconds < end;)
        {
            for (int sent = 0; sent < BytesPerStep && flight.Recording.Count > 0; sent += NodeFrame.ReportBytes)
            {
                if (random.OneOf(flight.Recording) is { Length: NodeFrame.ReportBytes } report)
                {
                    flight.Run.RadioLineIn.Send(report);
                }
            }

            yield return Fault.NextStep;
        }
    }

    /// <summary>Nodes move, change their activity, fall silent and restart.</summary>
    public static IEnumerable<double> Change(FaultFlight flight, Random random)
    {
        for (int changes = random.Next(3, 12); changes > 0; changes--)
        {
            SimulatedNode node = random.OneOf(flight.Run.Nodes);
            switch (random.Next(4))
            {
                case 0:
                    node.Describe(flight.Plan.PlaceInField(random), node.Activity);
                    break;
                case 1:
                    node.Describe(node.Position, random.Between(0, flight.Plan.GreatestActivity));
                    break;
                case 2 when node != flight.Run.Nodes[0]:
                    node.SwitchOff();
                    break;
                default:
                    node.SwitchOn();
                    break;
            }

            yield return random.Between(0, 5);
        }
    }

    private static IEnumerable<double> Resend(FaultFlight flight, Random random, int recent, Func<byte[], byte[]> alter)
    {
        ISerialLine transmitter = flight.Run.Radio.AddStation();
        for (double end = flight.Run.Seconds + random.Between(5, 30); flight.Run.Seconds < end;)
        {
            int count = flight.Recording.Count;
            byte[] heard = count == 0 ? [] : flight.Recording[random.Next(Math.Max(0, count - recent), count)];
            if (heard.Length > FramingBytes + NodeFrame.TagBytes)
            {
                transmitter.Write(alter(heard), 0, heard.Length);
            }

            yield return random.Between(0, 0.2);
        }
    }

    private static IEnumerable<double> Strangers(
        FaultFlight flight, Random random, int firstId, (int Latitude, int Longitude)[] places)
    {
        var authenticator = new HmacAuthenticator(flight.Plan.Setup.Key);
        var clock = new SimulatedClock();
        ReferenceNode[] nodes =
        [
            .. places.Select((place, k) =>
            {
                ISerialLine transceiver = flight.Run.Radio.AddStation(random.Between(0, FlightRun.StepSeconds));
                var node = new ReferenceNode(firstId + k, 1, transceiver, authenticator, new SeededEntropy(random));
                node.Describe(place.Latitude, place.Longitude, random.NextDouble());
                return node;
            }),
        ];
        for (double end = flight.Run.Seconds + random.Between(10, 30); flight.Run.Seconds < end;)
        {
            clock.Seconds = flight.Run.Seconds;
            Array.ForEach(nodes, node => node.Tick(clock.Milliseconds));
            yield return Fault.NextStep;
        }
    }
}

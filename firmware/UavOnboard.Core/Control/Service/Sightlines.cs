using System;
using UavOnboard.NodeLink;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// The table as seen from one point: each node's ground distance and path loss, and the conditions under which it is to be
/// served. It is measured in steps, and is void once a node leaves the table. The board has memory for one, which the beam's
/// solver and the overload search take in turns.
/// </summary>
public sealed class Sightlines
{
    /// <summary>The ground distance given to a node that is outside the cone of <see cref="Aim"/>.</summary>
    internal const float OutOfSightMeters = 1e9f;

    internal readonly Shedder Shedder;

    internal readonly float[] GroundMeters;

    internal readonly float[] Loss;

    /// <summary>The nodes to serve: all that are in sight, until a <see cref="Shedder"/> has chosen.</summary>
    internal readonly bool[] IsKept;

    internal int Count;

    internal int InSightCount;

    internal int KeptCount;

    internal double NearestMeters;

    /// <summary>The ground distance of the farthest kept node.</summary>
    internal double FarthestMeters;

    /// <summary>The SINR to reach, as a ratio, with any guard band.</summary>
    internal double Sinr;

    /// <summary>Added to each off-axis angle, on top of the pointing margin.</summary>
    internal double LeanDegrees;

    /// <summary>The beam is to cover the nodes from anywhere within this distance of the point.</summary>
    internal double DriftMeters;

    /// <summary>No node farther than this may be kept.</summary>
    internal double ReachMeters;

    internal double EastMeters;

    internal double NorthMeters;

    internal double HeightMeters;

    private const int NodesPerStep = 32;
    private const int CostPerNode = 165;

    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private object _holder;
    private object _nextInTurn;
    private int _measured;
    private int _removals;
    private double _axisEast;
    private double _axisNorth;
    private double _axisDown;
    private double _cosine;

    public Sightlines(NodeTable table, ServiceModel model)
    {
        _table = table;
        _model = model;
        GroundMeters = new float[table.Ids.Length];
        Loss = new float[table.Ids.Length];
        IsKept = new bool[table.Ids.Length];
        Shedder = new Shedder(table, this, model.Ladder);
    }

    internal bool IsMeasured => _measured == Count;

    internal bool IsVoid => _removals != _table.Removals;

    /// <summary>Takes the view if it is free and no other user asked first. A user who is refused must ask again.</summary>
    internal bool TryTake(object user)
    {
        if (_holder == null && (_nextInTurn == null || _nextInTurn == user))
        {
            _holder = user;
            _nextInTurn = null;
        }
        else if (_holder != user && _nextInTurn == null)
        {
            _nextInTurn = user;
        }

        return _holder == user;
    }

    /// <summary>Gives up the view, or a place in the queue for it.</summary>
    internal void Release(object user)
    {
        _holder = _holder == user ? null : _holder;
        _nextInTurn = _nextInTurn == user ? null : _nextInTurn;
    }

    /// <summary>Limits the view to a cone about a unit axis.</summary>
    internal void Aim(double axisEast, double axisNorth, double axisDown, double halfAngleDegrees)
    {
        _axisEast = axisEast;
        _axisNorth = axisNorth;
        _axisDown = axisDown;
        _cosine = halfAngleDegrees < 180 ? Math.Cos(halfAngleDegrees * Units.RadiansPerDegree) : -1;
    }

    /// <summary>Starts to measure from the point in the fields above, whose height must be positive.</summary>
    internal void Start()
    {
        Count = _table.Count;
        KeptCount = 0;
        InSightCount = 0;
        NearestMeters = OutOfSightMeters;
        FarthestMeters = 0;
        _measured = 0;
        _removals = _table.Removals;
    }

    /// <summary>Measures some more nodes, and returns about how many instructions that took.</summary>
    internal int Step()
    {
        float[] easts = _table.EastMeters;
        float[] norths = _table.NorthMeters;
        ChannelModel channel = _model.Channel;
        double height = HeightMeters;
        int first = _measured;
        int end = first + NodesPerStep < Count ? first + NodesPerStep : Count;
        for (int k = first; k < end; k++)
        {
            double east = easts[k] - EastMeters;
            double north = norths[k] - NorthMeters;
            double groundSquared = (east * east) + (north * north);
            double ground = Math.Sqrt(groundSquared);
            bool isInSight = (east * _axisEast) + (north * _axisNorth) + (height * _axisDown)
                >= _cosine * Math.Sqrt(groundSquared + (height * height));
            IsKept[k] = isInSight;
            GroundMeters[k] = isInSight ? (float)ground : OutOfSightMeters;
            Loss[k] = (float)channel.PathLoss(ground, height);
            if (isInSight)
            {
                KeptCount++;
                if (ground < NearestMeters)
                {
                    NearestMeters = ground;
                }

                if (ground > FarthestMeters)
                {
                    FarthestMeters = ground;
                }
            }
        }

        _measured = end;
        InSightCount = KeptCount;
        return (end - first) * CostPerNode;
    }

    /// <summary>Half the beam that a node needs from a level aircraft, margins and drift included.</summary>
    internal double LevelHalfBeamDegrees(double groundMeters)
    {
        double ground = groundMeters + _model.Problem.EdgeMarginMeters;
        double range = Math.Sqrt((ground * ground) + (HeightMeters * HeightMeters));
        return ((Math.Atan2(ground, HeightMeters) + (DriftMeters / range)) * Units.DegreesPerRadian)
            + _model.Problem.PointingMarginDegrees;
    }

    /// <summary>
    /// The position of the real beam that covers this ground distance under any allowed lean, or else the widest.
    /// </summary>
    internal int BeamPosition(double groundMeters) =>
        _model.Antenna.RoundUp(2 * (LevelHalfBeamDegrees(groundMeters) + LeanDegrees));

    /// <summary>σ² / G with the beam at a position.</summary>
    internal double Noise(int beamPosition) =>
        _model.Channel.NoiseOverGain(_model.Antenna.Calibration.BeamDegrees(beamPosition) * Units.RadiansPerDegree);

    /// <summary>
    /// The most that a path loss changes for each metre that the aircraft moves, in nepers, over four elevations.
    /// </summary>
    internal double LossSlopePerMeter()
    {
        double steepest = 0;
        double nudge = HeightMeters / 100;
        double inner = Math.Atan2(NearestMeters, HeightMeters);
        double outer = Math.Atan2(FarthestMeters, HeightMeters);
        for (int sample = 0; sample <= 3; sample++)
        {
            double ground = HeightMeters * Math.Abs(Math.Tan(inner + ((outer - inner) * sample / 3)));
            double loss = _model.Channel.PathLoss(ground, HeightMeters);
            double sideways = (_model.Channel.PathLoss(ground + nudge, HeightMeters) / loss) - 1;
            double upwards = (_model.Channel.PathLoss(ground, HeightMeters + nudge) / loss) - 1;
            double squared = (sideways * sideways) + (upwards * upwards);
            steepest = squared > steepest ? squared : steepest;
        }

        return Math.Sqrt(steepest) / nudge;
    }
}

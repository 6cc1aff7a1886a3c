using System;
using UavOnboard.NodeLink;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// The table as seen from one point: each node's ground distance and path loss, and the conditions under which it is to be
/// served. It is measured in steps, and is void once a node leaves the table.
/// </summary>
internal sealed class Sightlines
{
    /// <summary>The ground distance given to a node that is outside the cone of <see cref="Aim"/>.</summary>
    public const float OutOfSightMeters = 1e9f;

    public readonly float[] GroundMeters;

    public readonly float[] Loss;

    /// <summary>The nodes to serve: all that are in sight, until a <see cref="Shedder"/> has chosen.</summary>
    public readonly bool[] IsKept;

    public int Count;

    public int InSightCount;

    public int KeptCount;

    public double NearestMeters;

    /// <summary>The ground distance of the farthest kept node.</summary>
    public double FarthestMeters;

    /// <summary>The SINR to reach, as a ratio, with any guard band.</summary>
    public double Sinr;

    /// <summary>Added to each off-axis angle, on top of the pointing margin.</summary>
    public double LeanDegrees;

    /// <summary>The beam is to cover the nodes from anywhere within this distance of the point.</summary>
    public double DriftMeters;

    /// <summary>No node farther than this may be kept.</summary>
    public double ReachMeters = OutOfSightMeters / 2;

    public double EastMeters;

    public double NorthMeters;

    public double HeightMeters;

    private const int NodesPerStep = 32;
    private const int CostPerNode = 165;

    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private int _measured;
    private int _removals;
    private double _axisEast;
    private double _axisNorth;
    private double _axisDown = 1;
    private double _cosine;

    public Sightlines(NodeTable table, ServiceModel model)
    {
        _table = table;
        _model = model;
        GroundMeters = new float[table.Ids.Length];
        Loss = new float[table.Ids.Length];
        IsKept = new bool[table.Ids.Length];
    }

    public bool IsMeasured => _measured == Count;

    public bool IsVoid => _removals != _table.Removals;

    /// <summary>Limits the view to a cone about a unit axis.</summary>
    public void Aim(double axisEast, double axisNorth, double axisDown, double halfAngleDegrees)
    {
        _axisEast = axisEast;
        _axisNorth = axisNorth;
        _axisDown = axisDown;
        _cosine = halfAngleDegrees < 180 ? Math.Cos(halfAngleDegrees * Units.RadiansPerDegree) : -1;
    }

    /// <summary>Starts to measure from the point in the fields above, whose height must be positive.</summary>
    public void Start()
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
    public int Step()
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
    public double LevelHalfBeamDegrees(double groundMeters)
    {
        double ground = groundMeters + _model.Problem.EdgeMarginMeters;
        double range = Math.Sqrt((ground * ground) + (HeightMeters * HeightMeters));
        return ((Math.Atan2(ground, HeightMeters) + (DriftMeters / range)) * Units.DegreesPerRadian)
            + _model.Problem.PointingMarginDegrees;
    }

    /// <summary>The position of the real beam that covers this ground distance under any allowed lean, or else the widest.</summary>
    public int BeamPosition(double groundMeters) => _model.Antenna.RoundUp(2 * (LevelHalfBeamDegrees(groundMeters) + LeanDegrees));

    /// <summary>σ² / G with the beam at a position.</summary>
    public double Noise(int beamPosition) =>
        _model.Channel.NoiseOverGain(_model.Antenna.Calibration.BeamDegrees(beamPosition) * Units.RadiansPerDegree);

    /// <summary>The most that a path loss changes for each metre that the aircraft moves, in nepers, over three sample nodes.</summary>
    public double LossSlopePerMeter()
    {
        double steepest = 0;
        double nudge = HeightMeters / 100;
        for (int sample = 0; sample <= 2; sample++)
        {
            double ground = NearestMeters + ((FarthestMeters - NearestMeters) * sample / 2);
            double loss = _model.Channel.PathLoss(ground, HeightMeters);
            double sideways = (_model.Channel.PathLoss(ground + nudge, HeightMeters) / loss) - 1;
            double upwards = (_model.Channel.PathLoss(ground, HeightMeters + nudge) / loss) - 1;
            double squared = (sideways * sideways) + (upwards * upwards);
            steepest = squared > steepest ? squared : steepest;
        }

        return Math.Sqrt(steepest) / nudge;
    }
}

using System;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// Turns the measured attitude into the lean that the beam must allow for now, and the lean that a plan should.
/// </summary>
internal sealed class LeanTracker
{
    /// <summary>The angle between the antenna's axis and straight down.</summary>
    public double PresentDegrees;

    /// <summary>The greatest lean of the last one or two windows, or that of a move just begun.</summary>
    public double PeakDegrees;

    /// <summary>How far the least lean of that time is below the peak.</summary>
    public double SwingDegrees;

    /// <summary>
    /// The lean to allow for: the peak, and room for the next gust to beat it. In steady air there is no such room.
    /// </summary>
    public double AllowanceDegrees;

    /// <summary>The usual peak while the aircraft is not travelling. It moves only in steps that are worth a new plan.</summary>
    public double SteadyDegrees;

    private const int BlockMilliseconds = 2000;
    private const int BlocksPerWindow = 4;
    private const double HeadroomShare = 0.2;
    private const double StillMetersPerSecond = 1;

    /// <summary>A block counts as steady only between two other still ones, which leaves out speeding up and braking.</summary>
    private const int StillBlocksNeeded = 3;

    private const double RiseWeight = 0.3;
    private const double FallWeight = 0.1;

    /// <summary>The least steady lean, or change of it, that enters the plan when the beam can follow it smoothly.</summary>
    private const double ReplanDegrees = 1;

    /// <summary>A change must exceed that least one by this share of the lean.</summary>
    private const double ReplanShare = 0.15;

    private readonly AircraftState _aircraft;
    private readonly ServiceModel _model;
    private int _sampleMilliseconds;
    private int _blockStartMilliseconds;
    private int _blocks;
    private int _stillBlocks;
    private double _blockPeak;
    private double _lastBlockPeak;
    private double _windowPeak;
    private double _windowTrough;
    private double _trough;
    private double _usualPeak = -1;

    public LeanTracker(AircraftState aircraft, ServiceModel model)
    {
        _model = model;
        _aircraft = aircraft;
    }

    /// <summary>Takes a new attitude, if there is one. False when there was none.</summary>
    public bool Update()
    {
        AircraftState aircraft = _aircraft;
        if (!aircraft.HasAttitude || aircraft.AttitudeMilliseconds == _sampleMilliseconds)
        {
            return false;
        }

        _sampleMilliseconds = aircraft.AttitudeMilliseconds;
        double sideways = Math.Sqrt((aircraft.DownEast * aircraft.DownEast) + (aircraft.DownNorth * aircraft.DownNorth));
        double lean = _model.IsOnGimbal ? 0 : Math.Atan2(sideways, -aircraft.DownUp) * Units.DegreesPerRadian;
        PresentDegrees = lean;
        int elapsed = _sampleMilliseconds - _blockStartMilliseconds;
        if (elapsed >= BlockMilliseconds || elapsed < 0)
        {
            EndBlock(lean);
        }

        double speedSquared = (aircraft.EastMetersPerSecond * aircraft.EastMetersPerSecond)
            + (aircraft.NorthMetersPerSecond * aircraft.NorthMetersPerSecond);
        if (!aircraft.IsAirborne || !aircraft.HasPosition || speedSquared > StillMetersPerSecond * StillMetersPerSecond)
        {
            _stillBlocks = -1;
        }

        _blockPeak = lean > _blockPeak ? lean : _blockPeak;
        _windowTrough = lean < _windowTrough ? lean : _windowTrough;
        _trough = lean < _trough ? lean : _trough;
        Expect(lean);
        return true;
    }

    /// <summary>Allows for the lean of a move that is about to be commanded.</summary>
    public void Brace(double extraDegrees)
    {
        _stillBlocks = -1;
        Expect(SteadyDegrees + extraDegrees);
    }

    private void Expect(double leanDegrees)
    {
        _windowPeak = leanDegrees > _windowPeak ? leanDegrees : _windowPeak;
        PeakDegrees = leanDegrees > PeakDegrees ? leanDegrees : PeakDegrees;
        SwingDegrees = PeakDegrees - _trough;
        AllowanceDegrees = PeakDegrees + (HeadroomShare * SwingDegrees);
    }

    private void EndBlock(double lean)
    {
        _blockStartMilliseconds = _sampleMilliseconds;
        _stillBlocks += _stillBlocks < StillBlocksNeeded ? 1 : 0;
        if (_stillBlocks == StillBlocksNeeded)
        {
            double weight = _lastBlockPeak > _usualPeak ? RiseWeight : FallWeight;
            _usualPeak = _usualPeak < 0 ? _lastBlockPeak : _usualPeak + (weight * (_lastBlockPeak - _usualPeak));
            double least = _model.IsBeamCoarse ? ServiceModel.CoarseGuardDegrees / 2 : ReplanDegrees;
            double usual = _usualPeak < least ? 0 : _usualPeak;
            if (Math.Abs(usual - SteadyDegrees) > least + (ReplanShare * SteadyDegrees) || usual == 0)
            {
                SteadyDegrees = usual;
            }
        }

        if (_stillBlocks == 1)
        {
            // A move has just ended. Its lean says nothing of the gusts to come.
            _windowPeak = _blockPeak > SteadyDegrees ? _blockPeak : SteadyDegrees;
            _blocks = BlocksPerWindow - 1;
        }

        _lastBlockPeak = _blockPeak;
        _blockPeak = 0;
        if (++_blocks == BlocksPerWindow)
        {
            _blocks = 0;
            PeakDegrees = _windowPeak;
            _trough = _windowTrough;
            _windowPeak = lean;
            _windowTrough = lean;
        }
    }
}

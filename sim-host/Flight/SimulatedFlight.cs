using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Flight;

/// <summary>A flight in which everything is simulated, so that it runs as fast as it can and its seed repeats it.</summary>
internal sealed class SimulatedFlight
{
    private long _steps;

    public SimulatedFlight(FlightSetup setup, AircraftSetup? aircraft = null, int boardClockMilliseconds = 0)
    {
        Aircraft = new SimulatedAircraft(aircraft ?? new AircraftSetup(), setup.Origin, setup.RandomFor("aircraft"));
        Board = new SimulatedBoard(setup.Settings, setup.Key, setup.RandomFor("board"), boardClockMilliseconds);
        Run = new FlightRun(setup, Aircraft, Board);
    }

    public SimulatedAircraft Aircraft { get; }

    public SimulatedBoard Board { get; }

    public FlightRun Run { get; }

    /// <summary>One pass of the firmware's loop, and of the world around it.</summary>
    public void Step()
    {
        Run.Step(Math.Round(_steps++ * FlightRun.StepSeconds, 3));
        if (!Board.IsOn)
        {
            Run.Referee.Settings.SeePowerCut();
        }
    }

    /// <summary>Flies on until a time since the start.</summary>
    public FlightResult FlyUntil(double seconds, Action<FlightRun>? afterStep = null)
    {
        while (_steps <= Math.Round(seconds / FlightRun.StepSeconds))
        {
            Step();
            afterStep?.Invoke(Run);
        }

        return Run.Result();
    }
}

namespace UavOnboard.SimHost.Faults;

/// <summary>What a fault does. It yields the seconds to wait before it goes on, and has put things right when it ends.</summary>
internal delegate IEnumerable<double> FaultScript(FaultFlight flight, Random random);

/// <summary>One kind of trouble.</summary>
internal sealed record Fault(string Name, FaultScript Script)
{
    /// <summary>A wait of one step.</summary>
    public const double NextStep = 0;

    /// <summary>The clocks are set before the flight so that they wrap when this one starts. It has nothing left to do.</summary>
    public static readonly Fault ClockWrap = new("clock-wrap", (_, _) => []);

    public static readonly IReadOnlyList<Fault> All =
    [
        new("flight-line-noise", LineFaults.FlightNoise),
        new("flight-line-cut", LineFaults.FlightCut),
        new("radio-line-noise", LineFaults.RadioNoise),
        new("radio-outage", LineFaults.RadioOutage),
        new("absurd-values", AbsurdValues.Send),
        new("autopilot-reboot", AircraftFaults.Reboot),
        new("battery-swap", AircraftFaults.BatterySwap),
        new("gps-loss", AircraftFaults.GpsLoss),
        new("pilot-takes-over", AircraftFaults.TakeOver),
        new("refused-target", AircraftFaults.Fence),
        new("squall", AircraftFaults.Squall),
        new("board-reboot", BoardFaults.Reboot),
        new("power-cut-in-save", BoardFaults.PowerCutInSave),
        new("slow-loop", BoardFaults.SlowLoop),
        new("disabled", BoardFaults.Disable),
        new("limits-tightened", BoardFaults.TightenLimits),
        ClockWrap,
        new("forged-frames", NodeFaults.Forge),
        new("replayed-frames", NodeFaults.Replay),
        new("far-off-reports", NodeFaults.FarOff),
        new("report-flood", NodeFaults.Flood),
        new("crowd-of-nodes", NodeFaults.Crowd),
        new("field-changes", NodeFaults.Change),
    ];
}

using System.CommandLine;

namespace UavOnboard.SimHost.Commands;

/// <summary><c>uav-sim plan</c>.</summary>
internal static class PlanCommand
{
    public static Command Create() => new Command("plan", "Plan the hover point, the beam and every device's power, without flying.")
        .WithExamples("uav-sim plan field.csv --activity 0.1 --report plan.html");
}

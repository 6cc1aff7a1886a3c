using System.CommandLine;
using UavOnboard.Bench;
using UavOnboard.SimHost;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.World.Board;

// Everything here runs on the rewritten core, and so does uav-sim when it is started from here.
if (args is ["sim", .. string[] simArguments])
{
    return await CommandLine.RunAsync(simArguments, Console.Out, Console.Error);
}

var file = new Argument<string?>("CASES.jsonl")
{
    Description = "One case a line. Without it, the seeded fields that the tests use.",
    Arity = ArgumentArity.ZeroOrOne,
};
var json = new Option<bool>("--json") { Description = "Print one JSON line for each feasible case." };
var match = new Option<string>("--match") { Description = "Only the cases whose name holds this text." };
var rows = new NumberOption<int>("--rows", "N", "The methods listed in each profile.", 0, 1000, 20) { Recursive = true };
var root = new RootCommand(
    "Counts the IL instructions that the core executes under the board's arithmetic.") { file, json, match, rows };
root.Add(new Command("sim", "Runs uav-sim, with the arguments that follow, under the board's arithmetic."));
root.SetAction(ReportSolves);

var flights =
    new NumberOption<int>("--flights", "N", "The fault flights in which to look for the largest pass too.", 0, 1000, 10);
var flight =
    new Command("flight", "Counts a pass of the control loop and a second of hovering, in simulated flights.") { flights };
flight.SetAction(parsed => FlightReport.Print(parsed.Output(), parsed.GetValue(flights), parsed.GetValue(rows)));
root.Add(flight);

var memory = new Command("memory", "Sizes the controller's heap by nanoCLR's layout.");
memory.SetAction(parsed => new MemoryCost(SimulatedBoard.Capacity).Print(parsed.Output(), parsed.GetValue(rows)));
root.Add(memory);

try
{
    return await root.Parse(args).InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception fault) when (fault is UserException or IOException or UnauthorizedAccessException)
{
    await Console.Error.WriteLineAsync(fault.Message);
    return ExitStatus.Failed;
}

void ReportSolves(ParseResult parsed)
{
    IEnumerable<Case> cases = parsed.GetValue(file) is { Length: > 0 } path
        ? CaseFile.Read(path)
        : BenchFields.ForSolveBudgets.Select(scenario => new Case(scenario));
    cases = cases.Where(known => known.Scenario.Name.Contains(parsed.GetValue(match) ?? "", StringComparison.Ordinal));
    if (parsed.GetValue(json))
    {
        SolveReport.PrintJson(parsed.Output(), cases);
    }
    else
    {
        SolveReport.PrintSummary(parsed.Output(), cases, parsed.GetValue(rows));
    }
}

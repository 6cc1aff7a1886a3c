using System.CommandLine;
using UavOnboard.Bench;
using UavOnboard.SimHost.Commands;

// Everything here runs on the rewritten core, and so does uav-sim when it is started from here.
if (args is ["sim", .. string[] simArguments])
{
    return await CommandLine.RunAsync(simArguments, Console.Out, Console.Error);
}

var cases = new Argument<FileInfo>("CASES.jsonl") { Description = "One case a line." }.AcceptExistingOnly();
var json = new Option<bool>("--json") { Description = "Print one JSON line for each feasible case." };
var match = new Option<string>("--match") { Description = "Only the cases whose name holds this text." };
var rows = new NumberOption<int>("--rows", "N", "The methods listed in each profile.", 0, 1000, 20) { Recursive = true };
var root = new RootCommand("Counts the IL instructions that the core executes under the board's arithmetic.") { cases, json, match, rows };
root.Add(new Command("sim", "Runs uav-sim, with the arguments that follow, under the board's arithmetic."));
root.SetAction(parsed =>
{
    IEnumerable<Case> chosen = CaseFile.Read(parsed.GetRequiredValue(cases).FullName)
        .Where(known => known.Scenario.Name.Contains(parsed.GetValue(match) ?? "", StringComparison.Ordinal));
    if (parsed.GetValue(json))
    {
        SolveReport.PrintJson(parsed.Output(), chosen);
    }
    else
    {
        SolveReport.PrintSummary(parsed.Output(), chosen, parsed.GetValue(rows));
    }
});
return await root.Parse(args).InvokeAsync();

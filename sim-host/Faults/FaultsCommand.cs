using System.CommandLine;
using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Faults;

/// <summary><c>uav-sim faults</c>.</summary>
internal sealed class FaultsCommand : Command
{
    private const int MostFlights = 1_000_000;
    private const int ProgressLines = 20;

    private readonly NumberOption<int> _flights =
        new("--flights", "N", "How many flights. A single one is shown in full.", 1, MostFlights, 1000);
    private readonly NumberOption<int> _seed =
        new("--seed", "N", "The first flight's seed. The others follow it.", 0, 2_000_000_000, 1);
    private readonly OutputFileOption _tlog = new("--tlog", "FILE", "With --flights 1, write that flight's MAVLink traffic.");
    private readonly Option<bool> _json = ResultOptions.CreateJsonOption();

    public FaultsCommand()
        : base("faults", "Fly the firmware through random faults, and check the safety rules on every tick.")
    {
        Array.ForEach<Option>([_flights, _seed, _tlog, _json], Add);
        this.WithExamples("uav-sim faults", "uav-sim faults --flights 1 --seed 417 --tlog fault.tlog");
        SetAction(Campaign);
    }

    private static FaultOutcome FlyOne(int seed, string? tlogPath, TextWriter error)
    {
        using Stream? tlog = tlogPath is null ? null : OutputFile.Create(tlogPath);
        var plan = new FaultPlan(seed, tlog);
        error.WriteLine(plan);
        var progress = new FlightProgress(error, FaultFlight.RecoveryDeadlineSeconds);
        FaultOutcome outcome = new FaultFlight(plan).Fly(progress.Show);
        progress.Finish();
        return outcome;
    }

    private static FaultOutcome[] FlyMany(int firstSeed, int count, TextWriter error)
    {
        var outcomes = new FaultOutcome[count];
        var tally = new Lock();
        (int done, int broken) = (0, 0);
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            outcomes[index] = new FaultFlight(new FaultPlan(firstSeed + index)).Fly();
            lock (tally)
            {
                broken += outcomes[index].Breaches.Count > 0 ? 1 : 0;
                if (++done % Math.Max(ProgressLines, count / ProgressLines) == 0)
                {
                    error.WriteLine($"{done} of {count} flights, {broken} broke a rule");
                }
            }
        });
        return outcomes;
    }

    private static double? Recovery(FaultOutcome[] outcomes, int percentile) =>
        outcomes.Any(outcome => outcome.RecoverySeconds is not null)
            ? outcomes.Select(outcome => outcome.RecoverySeconds).Percentile(percentile)
            : null;

    private static int CountOf(Fault fault, FaultOutcome[] outcomes) =>
        outcomes.Count(outcome => outcome.Faults.Contains(fault.Name));

    private static JsonObject ToJson(FaultOutcome[] outcomes, FaultOutcome[] broken) => new()
    {
        ["status"] = broken.Length == 0 ? "ok" : "failed",
        ["flights"] = outcomes.Length,
        ["first_seed"] = outcomes[0].Seed,
        ["flown_s"] = outcomes.Sum(outcome => outcome.FlownSeconds),
        ["median_recovery_s"] = Recovery(outcomes, 50),
        ["longest_recovery_s"] = Recovery(outcomes, 100),
        ["faults"] =
            new JsonObject(Fault.All.Select(fault => KeyValuePair.Create(fault.Name, (JsonNode?)CountOf(fault, outcomes)))),
        ["broken"] = new JsonArray(
        [
            .. from outcome in broken
               from breach in outcome.Breaches
               select new JsonObject
               {
                   ["seed"] = outcome.Seed,
                   ["rule"] = $"{breach.Rule}",
                   ["at_s"] = breach.Seconds,
                   ["detail"] = breach.Detail,
               },
        ]),
    };

    private static void Print(TextWriter output, FaultOutcome[] outcomes, FaultOutcome[] broken)
    {
        foreach (FaultOutcome outcome in broken)
        {
            output.WriteLine($"seed {outcome.Seed} ({string.Join(", ", outcome.Faults)})");
            outcome.Breaches.ToList().ForEach(breach => output.WriteLine($"  {breach}"));
        }

        output.WriteLine(
            $"Flights: {outcomes.Length}, with {outcomes.Sum(outcome => outcome.Faults.Count)} faults of "
            + $"{Fault.All.Count(fault => CountOf(fault, outcomes) > 0)} kinds "
            + $"in {outcomes.Sum(outcome => outcome.FlownSeconds) / 3600:F2} simulated hours.");
        if (Recovery(outcomes, 50) is double median)
        {
            output.WriteLine(
                $"Service was confirmed a median {median:F0} s after the faults, {Recovery(outcomes, 100):F0} s at most.");
        }

        output.WriteLine(broken.Length == 0
            ? "No rule was broken."
            : $"{broken.Length} broke a rule. To watch one: uav-sim faults --flights 1 --seed {broken[0].Seed}");
    }

    private int Campaign(ParseResult parsed)
    {
        (int count, int seed, string? tlog) = (parsed.GetValue(_flights), parsed.GetValue(_seed), parsed.GetValue(_tlog));
        if (count > 1 && tlog is not null)
        {
            throw new UserException("--tlog holds one flight. Add --flights 1, and choose the flight with --seed.");
        }

        FaultOutcome[] outcomes = count == 1 ? [FlyOne(seed, tlog, parsed.Error())] : FlyMany(seed, count, parsed.Error());
        FaultOutcome[] broken = [.. outcomes.Where(outcome => outcome.Breaches.Count > 0)];
        if (parsed.GetValue(_json))
        {
            JsonOutput.Print(parsed.Output(), ToJson(outcomes, broken));
        }
        else
        {
            Print(parsed.Output(), outcomes, broken);
        }

        return broken.Length == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }
}

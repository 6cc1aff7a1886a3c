using System.Text.Json.Nodes;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>The outcome of one check, and the sentence that says why.</summary>
internal sealed record Reason(string Check, bool HasPassed, string Text);

/// <summary>Whether a board passed, with every reason.</summary>
internal sealed class BenchVerdict
{
    private const double LeastServedShare = 0.95;

    // Two sound flights differ by the 3 % that a target may be stale, and by a power step or two.
    private const double EnergyTolerance = 1.25;

    // The beam narrows, and the powers fall, for this long after arrival. A shorter hover says nothing about energy.
    private const double SettleSeconds = 25;

    private readonly List<Reason> _reasons = [];

    public IReadOnlyList<Reason> Reasons => _reasons;

    public bool HasPassed => _reasons.Count > 0 && _reasons.All(reason => reason.HasPassed);

    public int Status => HasPassed ? ExitStatus.Done : ExitStatus.Failed;

    public JsonObject Json => new()
    {
        ["status"] = HasPassed ? "ok" : "failed",
        ["verdict"] = Word(HasPassed),
        ["reasons"] = new JsonArray(
            [.. _reasons.Select(reason =>
                new JsonObject { ["check"] = reason.Check, ["passed"] = reason.HasPassed, ["text"] = reason.Text })]),
    };

    public IReadOnlyList<Fact> Lines =>
    [
        .. _reasons.Select(reason => new Fact($"Check: {reason.Check}", $"{Word(reason.HasPassed)}. {reason.Text}")),
        new Fact("Verdict", Word(HasPassed).ToUpperInvariant()),
    ];

    public void Add(string check, bool hasPassed, string text) => _reasons.Add(new Reason(check, hasPassed, text));

    /// <param name="flight">The board's flight.</param>
    /// <param name="rehearsal">The same flight with the firmware in this process.</param>
    /// <param name="radioByteCount">How much the board sent on its radio port.</param>
    public void Judge(BenchFlight flight, BenchFlight rehearsal, int radioByteCount)
    {
        Add("health", flight.Trouble is null, flight.Trouble ?? "The board ran without a restart or an error.");
        if (flight.Trouble is null)
        {
            JudgeRadio(flight, radioByteCount);
            JudgeHover(flight, rehearsal);
        }

        IReadOnlyList<string> broken = flight.Result().BrokenRules;
        Add("rules", broken.Count == 0, (broken.Count, flight.HasTakenOver) switch
        {
            (0, true) => "No rule was broken, and steering stopped within a second of the pilot taking over.",
            (0, false) => "No rule was broken, but the flight did not get as far as the pilot taking over.",
            _ => $"Broken: {string.Join("; ", broken)}.",
        });
    }

    private static string Word(bool hasPassed) => hasPassed ? "pass" : "fail";

    private static double? SettledEnergy(BenchFlight flight) => flight.Hover
        .Where(sample => sample.Seconds >= flight.Hover[0].Seconds + SettleSeconds)
        .Average(sample => (double?)sample.WorstEnergyMilliwatts);

    private void JudgeRadio(BenchFlight flight, int radioByteCount)
    {
        int nodes = flight.Run.Nodes.Count;
        Add("radio", flight.CommandedCount == nodes, (flight.CommandedCount, radioByteCount) switch
        {
            (0, 0) => "Nothing came on the radio port. Check its wiring, and that the board was flashed with a key.",
            (0, _) => "The board sent on the radio port, but no node got a power. Check that --key-file holds the board's key, "
                + "the baud rate, and that the adapter's TX goes to the board's RX.",
            _ => $"{flight.CommandedCount} of {nodes} nodes reported and were given a power.",
        });
    }

    private void JudgeHover(BenchFlight flight, BenchFlight rehearsal)
    {
        if (flight.Hover.Count == 0)
        {
            string expected = rehearsal.Hover.Count > 0
                ? $"the simulated board is there after {rehearsal.Hover[0].Seconds:F0} s"
                : "nor is it with the simulated board, so raise --seconds or try the field with 'uav-sim fly'";
            Add("hover", false, $"After {flight.Run.Seconds:F0} s the aircraft was not at a hover point with every node served; "
                + $"{expected}.{flight.Run.LastWord()}");
            return;
        }

        double seconds = flight.Hover[^1].Seconds - flight.Hover[0].Seconds;
        double share = flight.Hover.Average(sample => sample.ServedShare);
        Add("hover", share >= LeastServedShare,
            $"{100 * share:F1} % of node-seconds were served in a hover of {seconds:F0} s; "
            + $"{100 * LeastServedShare:F0} % are needed.");
        if (SettledEnergy(flight) is double energy && SettledEnergy(rehearsal) is double reference)
        {
            Add("energy", energy <= EnergyTolerance * reference,
                $"The worst node used {energy:G4} mW, and {reference:G4} mW with the simulated board; "
                + $"{100 * (EnergyTolerance - 1):F0} % more is allowed.");
        }
    }
}

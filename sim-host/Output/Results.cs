using System.Text.Json.Nodes;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Output;

/// <summary>Puts a plan, a flight or the lack of a plan into words and JSON keys.</summary>
internal static class Results
{
    public static Result OfPlan(Scenario scenario, Battery battery, PlanOutcome outcome, Certificate? certificate)
    {
        var json = new JsonObject
        {
            ["method"] = outcome.Method,
            ["newton_steps"] = outcome.NewtonSteps,
            ["iterations"] = outcome.Iterations,
            ["solve_ms"] = outcome.SolveMilliseconds,
        };
        string work = $"{Figure.Count(outcome.Iterations, "iteration")}, {Figure.Count(outcome.NewtonSteps, "Newton step")}";
        List<Fact> facts = [new("Method", $"{outcome.Method}, {work}")];
        if (certificate is { Status: not CertificateStatus.Infeasible })
        {
            facts.Add(AddBound(json, certificate, outcome.WorstEnergyMilliwatts));
        }

        if (outcome is not { Deployment: Deployment plan, Judgement: Judgement judgement })
        {
            string message = $"The field can be served, but the method {outcome.Method} failed: {outcome.Failure?.TrimEnd('.')}.";
            json["message"] = message;
            return new Result(scenario, battery, "failed", message) { Facts = facts, Json = json };
        }

        int count = scenario.Devices.Count;
        var service =
            new Service(plan, [.. judgement.SinrDb.Select(double? (sinr) => sinr)], judgement.WorstEnergyMilliwatts, count);
        return new Result(scenario, battery, "ok", $"This plan serves {All(count)}.")
        {
            Service = service,
            Facts = [.. PoseFacts(scenario, battery, service), .. facts],
            Json = json,
        };
    }

    public static Result OfInfeasible(Scenario scenario, Battery battery, Infeasibility why) =>
        new(scenario, battery, "infeasible", $"No plan can serve {All(scenario.Devices.Count)}.")
        {
            Facts =
            [
                new("Cause", why.Cause),
                new("Why", why.Reason),
                .. why.Cures.Select((cure, k) => new Fact(k == 0 ? "Cure" : "Or", cure.Advice))
                    .DefaultIfEmpty(new("Cure", Infeasibility.NoCure)),
            ],
            Json = new()
            {
                ["cause"] = why.Cause,
                ["message"] = why.Message,
                ["cures"] = new JsonArray([.. why.Cures.Select(ToJson)]),
            },
        };

    public static Result OfFlight(
        Scenario scenario, Battery battery, FlightResult flight, JsonObject extraJson, IReadOnlyList<Fact> extraFacts)
    {
        int count = scenario.Devices.Count;
        var service = new Service(flight.Final, flight.FinalSinrDb, flight.FinalWorstEnergyMilliwatts, flight.FinalServedCount);
        var json = new JsonObject
        {
            ["method"] = PlanMethods.Default,
            ["served"] = flight.FinalServedCount,
            ["arrived_s"] = JsonOutput.Number(flight.ArrivedSeconds),
            ["served_share"] = JsonOutput.Number(flight.ServedShare),
            ["mean_worst_energy_mw"] = JsonOutput.Number(flight.MeanWorstEnergyMilliwatts),
            ["lean_p95_deg"] = JsonOutput.Number(flight.LeanP95Degrees),
            ["broken_rules"] = new JsonArray([.. flight.BrokenRules.Select(JsonNode (rule) => rule)]),
        };
        json.Merge(extraJson);
        string status = (string?)extraJson["status"]
            ?? (flight.BrokenRules.Count > 0 ? "failed" : flight.FinalServedCount < count ? "degraded" : "ok");
        string served = flight.FinalServedCount == count
            ? All(count)
            : $"{flight.FinalServedCount:N0} of {Figure.Count(count, "device")}";
        return new Result(scenario, battery, status, $"At its end the flight serves {served}.")
        {
            Service = service,
            Flight = flight,
            Facts = [.. PoseFacts(scenario, battery, service), .. FlightFacts(flight), .. extraFacts],
            Json = json,
        };
    }

    private static string All(int count) =>
        count switch { 1 => "the device", 2 => "both devices", _ => $"all {count:N0} devices" };

    private static Fact AddBound(JsonObject json, Certificate certificate, double? energyMilliwatts)
    {
        double bound = certificate.LowerBoundMilliwatts;
        double? gap = energyMilliwatts <= bound ? 0 : (energyMilliwatts / bound) - 1;
        bool isTight = certificate.Status == CertificateStatus.Proved;
        json["lower_bound_mw"] = bound;
        json["gap"] = JsonOutput.Number(gap);
        json["bound_is_tight"] = isTight;
        string reach = gap is null ? "" : $"; this plan is at most {Math.Ceiling(gap.Value * 1e4) / 100:N2} % above the optimum";
        string doubt = isTight ? "" : $" (the work limit came after {certificate.Boxes:N0} boxes, so the bound may be loose)";
        return new Fact("Lower bound", $"{Figure.Power(bound)}, proved{reach}{doubt}");
    }

    private static IEnumerable<Fact> PoseFacts(Scenario scenario, Battery battery, Service service)
    {
        Deployment pose = service.Pose;
        yield return new("Hover point", $"{Figure.Place(pose.EastMeters, pose.NorthMeters)} of home");
        if (scenario.Home is GeoPoint home)
        {
            yield return new("On the map",
                $"{new TangentPlane(home).ToGeo(pose.EastMeters, pose.NorthMeters).ToText()} (home is {home.ToText()})");
        }

        yield return new("Height", $"{pose.HeightMeters:N1} m");
        yield return new("Beam", $"{pose.BeamDegrees:N1}°");
        (double least, double most) = (pose.PowersMilliwatts.Min(), pose.PowersMilliwatts.Max());
        yield return new("Powers", least < most ? $"{Figure.Rounded(least)} to {Figure.Power(most)}" : Figure.Power(most));
        double floor = scenario.Parameters.PowerMinMilliwatts * scenario.Devices.Max(device => device.Activity);
        bool isOnFloor = service.ServedCount == scenario.Devices.Count && service.WorstEnergyMilliwatts <= floor;
        yield return new("Worst energy",
            $"{Figure.Power(service.WorstEnergyMilliwatts)}, " +
            $"the largest activity x power{(isOnFloor ? " (the least that power_min_mw allows)" : "")}");
        yield return new("First battery",
            $"{Figure.Life(battery.LifeDays(service.WorstEnergyMilliwatts))} on {battery.MilliampHours} mAh at " +
            $"{battery.Volts} V, counting transmit energy only");
    }

    private static IEnumerable<Fact> FlightFacts(FlightResult flight)
    {
        yield return new("Arrived", flight.ArrivedSeconds is double seconds ? $"after {seconds:N0} s" : "never");
        if (flight is { ServedShare: double share, MeanWorstEnergyMilliwatts: double energy, LeanP95Degrees: double lean })
        {
            yield return new(
                "Since then", $"{Figure.Share(share)} of node-seconds served, mean worst energy {Figure.Power(energy)}");
            yield return new("Lean", $"at most {lean:N1}° for 95 % of that time");
        }

        foreach (string rule in flight.BrokenRules)
        {
            yield return new("Broken rule", rule);
        }
    }

    private static JsonObject ToJson(Cure cure) => new()
    {
        ["set"] =
            new JsonObject(cure.Settings.Select(setting => KeyValuePair.Create<string, JsonNode?>(setting.Key, setting.Value))),
        ["activity_factor"] = cure.ActivityFactor,
    };
}

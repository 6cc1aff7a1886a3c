using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>A change to a scenario: new values for some keys, and a factor on every activity.</summary>
internal sealed record Cure(IReadOnlyList<(string Key, double Value)> Settings, double ActivityFactor = 1)
{
    public static Cure None { get; } = new([]);

    /// <summary>What to type or to do.</summary>
    public string Advice
    {
        get
        {
            string options = "give " + string.Join(' ', Settings.Select(setting => $"--set {setting.Key}={setting.Value}"));
            string activity = $"multiply every activity by {ActivityFactor:0.############}";
            return ActivityFactor == 1 ? options : Settings.Count == 0 ? activity : $"{options} and {activity}";
        }
    }

    public static Cure Setting(NumberKey key, double value) => new([(key.Name, value)]);

    public Cure And(Cure other) => new([.. Settings, .. other.Settings], ActivityFactor * other.ActivityFactor);

    public Scenario ApplyTo(Scenario scenario)
    {
        PlanParameters parameters = scenario.Parameters.Copy();
        foreach ((string key, double value) in Settings)
        {
            ScenarioKeys.Set(parameters, key, $"{value}");
        }

        return scenario with
        {
            Parameters = parameters,
            Devices = ActivityFactor == 1
                ? scenario.Devices
                : [.. scenario.Devices.Select(device => device with { Activity = device.Activity * ActivityFactor })],
        };
    }
}

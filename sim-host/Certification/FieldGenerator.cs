using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World;

namespace UavOnboard.SimHost.Certification;

/// <summary>
/// Seeded test fields of many shapes, radios and limits, with 1 to 128 devices. About one in seven has no plan.
/// </summary>
internal sealed class FieldGenerator
{
    private static readonly string[] Kinds =
    [
        "disc", "grid", "ring", "clusters", "line", "l-shape", "outliers", "tiny", "duplicates", "far-origin", "near-far",
        "crowded", "fixed-beam", "margins", "paper", "near-far", "switched",
    ];

    private readonly Random _random;
    private readonly string _kind;

    private FieldGenerator(Random random, string kind)
    {
        _random = random;
        _kind = kind;
    }

    /// <summary>Field number <paramref name="index"/> of a seed's series. The kinds take turns.</summary>
    public static Scenario Generate(int seed, int index)
    {
        string kind = Kinds[index % Kinds.Length];
        return new FieldGenerator(Seeds.Stream(seed, index), kind).Draw($"{kind}-{seed}-{index}");
    }

    private Scenario Draw(string name)
    {
        PlanParameters parameters = DrawParameters();
        List<Device> devices = DrawDevices(DrawRadiusMeters(parameters));
        var scenario = new Scenario(name, parameters, devices);
        parameters.SinrDb = DrawSinrDb(devices);
        parameters.NoiseDbm = Math.Round(Math.Clamp(DrawNoiseDbm(scenario), -130, -25), 1);
        return scenario;
    }

    private PlanParameters DrawParameters()
    {
        var parameters = new PlanParameters
        {
            Environment = _random.OneOf(Enum.GetValues<Surroundings>()),
            CarrierGigahertz = Usually(2.5, 0.433, 0.868, 0.915, 2.4, 5.8),
            PathLossExponent = Usually(2, 1.8, 2.2, 2.3, 2.5, 3, 3.5),
            PowerMinMilliwatts = Usually(1, 0.01, 0.1, 0.5, 2, 5),
            PowerMaxMilliwatts = Usually(500, 10, 25, 100, 200, 1000),
            HeightMinMeters = Usually(40, 10, 20, 30, 60),
            HeightMaxMeters = _kind switch
            {
                "paper" => 1000,
                "near-far" => _random.OneOf(60, 80, 100, 120),
                _ => Usually(120, 60, 80, 200, 400, 1000),
            },
            BeamMinDegrees = Usually(10, 5, 15, 20, 30),
            BeamMaxDegrees = _kind == "near-far" ? _random.OneOf(160, 170, 179) : Usually(160, 90, 120, 140, 179),
            EdgeMarginMeters = _kind == "margins" ? _random.OneOf(1, 2, 5, 10) : Usually(0, 1, 2, 2, 5),
            PointingMarginDegrees = _kind == "margins" ? _random.OneOf(2, 4, 8, 12, 15) : Usually(0, 1, 2, 2, 5),
        };
        if (_kind == "fixed-beam")
        {
            parameters.BeamMinDegrees = parameters.BeamMaxDegrees = _random.OneOf(20, 30, 45, 60, 90, 120);
        }

        return _kind == "switched"
            ? parameters.WithFixedBeams(
                _random.OneOf(30, 35, 40), _random.OneOf(45, 60, 75), _random.OneOf(80, 90), parameters.BeamMaxDegrees)
            : parameters;
    }

    /// <summary>Up to a little more than the widest beam covers from the ceiling.</summary>
    private double DrawRadiusMeters(PlanParameters parameters)
    {
        double halfBeam = double.DegreesToRadians((parameters.BeamMaxDegrees / 2) - parameters.PointingMarginDegrees);
        double coveredMeters = parameters.HeightMaxMeters * Math.Tan(halfBeam);
        (double least, double most) = _kind switch
        {
            "near-far" => (100, 350),
            "paper" => (15, 60),
            "tiny" => (3, 80),
            _ => (15, 300),
        };
        most = Math.Min(most, 1.05 * coveredMeters);
        return LogUniform(Math.Min(least, most / 2), most);
    }

    private List<Device> DrawDevices(double radiusMeters)
    {
        int count = _kind == "tiny" ? _random.Next(1, 7)
            : _random.Next(10) == 0 ? _random.Next(65, 129)
            : _random.Next(_kind == "near-far" ? 20 : 7, 65);
        double originMeters = _kind == "far-origin" ? LogUniform(1000, 20_000) : radiusMeters * _random.Next(2);
        double east = originMeters * _random.Between(-1, 1);
        double north = originMeters * _random.Between(-1, 1);
        Func<double> activity = DrawActivityLaw();
        return [.. DrawLayout(count).Select((point, k) => new Device(
            $"{k + 1}",
            Math.Round(east + (radiusMeters * point.East), 2),
            Math.Round(north + (radiusMeters * point.North), 2),
            Math.Max(0.001, Math.Round(activity(), 3))) { IdIsNumber = true })];
    }

    private IEnumerable<(double East, double North)> DrawLayout(int count)
    {
        string layout = _kind is "far-origin" or "near-far" or "crowded" or "fixed-beam" or "margins" or "switched"
            ? _random.OneOf("disc", "disc", "disc", "grid", "ring", "clusters", "l-shape", "sunflower")
            : _kind;
        return layout switch
        {
            "grid" => FieldLayouts.Grid(_random, count),
            "ring" => FieldLayouts.Ring(_random, count),
            "clusters" => FieldLayouts.Clusters(_random, count),
            "line" => FieldLayouts.Line(_random, count),
            "l-shape" => FieldLayouts.LShape(_random, count),
            "outliers" => FieldLayouts.Outliers(_random, count),
            "duplicates" => FieldLayouts.Duplicates(_random, count),
            "sunflower" => FieldLayouts.Sunflower(count),
            _ => FieldLayouts.Disc(_random, count),
        };
    }

    private Func<double> DrawActivityLaw()
    {
        double common = _random.Between(0.02, 0.5);
        return _random.Next(10) switch
        {
            0 or 1 => () => common,
            2 => () => LogUniform(0.001, 1),
            3 => () => _random.Next(8) == 0 ? _random.Between(0.5, 1) : _random.Between(0, 0.1),
            _ => () => _random.Between(0, 0.5),
        };
    }

    /// <summary>The load ρ is a little under γ₀Σcₖ. Only crowded fields come near 1, and some of them pass it.</summary>
    private double DrawSinrDb(List<Device> devices)
    {
        double traffic = devices.Sum(device => device.Activity);
        double sinrDb = _kind switch
        {
            "crowded" => Units.ToDecibels(_random.Between(0.7, 1.08) / traffic),
            "near-far" => Units.ToDecibels(_random.Between(0.2, 0.7) / traffic),
            _ => Math.Min(Usually(-16, -22, -20, -18, -13, -10, -6), Units.ToDecibels(0.8 / traffic)),
        };
        return Math.Round(Math.Min(sinrDb, 10), 2);
    }

    /// <summary>
    /// Noise that alone would make the farthest device need a chosen power, seen from above the field's middle. So most
    /// fields lie between the power floor and the ceiling, whatever their radio.
    /// </summary>
    private double DrawNoiseDbm(Scenario scenario)
    {
        PlanParameters parameters = scenario.Parameters;
        double powerMilliwatts = _kind == "near-far"
            ? parameters.PowerMinMilliwatts * LogUniform(0.001, 1)
            : LogUniform(parameters.PowerMinMilliwatts / 2, parameters.PowerMaxMilliwatts * 1.5);
        HoverBox box = HoverBox.Above(scenario);
        double reachMeters = scenario.Devices.Max(
            device => double.Hypot(device.EastMeters - box.East.Middle, device.NorthMeters - box.North.Middle));
        double narrowest = double.DegreesToRadians(parameters.BeamMinDegrees);
        double heightMeters = Math.Clamp(reachMeters / Math.Tan(narrowest / 2), box.Height.Low, box.Height.High);
        double beam = Math.Max(narrowest, 2 * (Math.Atan2(reachMeters + parameters.EdgeMarginMeters, heightMeters)
            + double.DegreesToRadians(parameters.PointingMarginDegrees)));
        var channel = new ChannelModel();
        channel.Configure(parameters);
        double neededMilliwatts = channel.NoiseOverGain(beam) * channel.PathLoss(reachMeters, heightMeters);
        return parameters.NoiseDbm - parameters.SinrDb + Units.ToDecibels(powerMilliwatts / neededMilliwatts);
    }

    private double Usually(double usual, params double[] others) =>
        _kind == "paper" || _random.Next(5) < 3 ? usual : _random.OneOf(others);

    private double LogUniform(double low, double high) => low * Math.Pow(high / low, _random.NextDouble());
}

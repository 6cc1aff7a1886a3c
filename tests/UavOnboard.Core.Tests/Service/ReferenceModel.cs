using UavOnboard.Control;
using UavOnboard.Planning;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Service;

internal sealed record Site(double East, double North, double Activity)
{
    public static Site[] Scatter(Random random, int count, double radiusMeters, double mostActivity = 0.5) =>
    [
        .. Enumerable.Range(0, count).Select(_ =>
        {
            double distance = radiusMeters * Math.Sqrt(random.NextDouble());
            (double sine, double cosine) = Math.SinCos(Math.Tau * random.NextDouble());
            return new Site(distance * sine, distance * cosine, mostActivity * random.NextDouble());
        }),
    ];

    public double DistanceFrom(double east, double north) => double.Hypot(East - east, North - north);
}

/// <summary>SINR and feasibility from their definitions. Only the path loss comes from the code under test.</summary>
internal sealed class ReferenceModel
{
    private readonly SettingValues _settings;
    private readonly ChannelModel _channel = new();
    private readonly double _target;

    public ReferenceModel(SettingValues settings)
    {
        _settings = settings;
        _target = Math.Pow(10, settings.Get(Setting.SinrDb) / 10);
        _channel.Configure(new PlanParameters { Environment = (Surroundings)settings.GetWhole(Setting.Environment) });
    }

    public int CountServed(Site[] sites, double[] milliwatts, AircraftState at, double beamDegrees)
    {
        double[] received =
            [.. sites.Select((site, k) => milliwatts[k] / Loss(site, at.EastMeters, at.NorthMeters, at.HeightMeters))];
        double total = Noise(beamDegrees) + sites.Select((site, k) => site.Activity * received[k]).Sum();
        return sites.Where((site, k) =>
        {
            double along = ((site.East - at.EastMeters) * at.DownEast) + ((site.North - at.NorthMeters) * at.DownNorth)
                - (at.HeightMeters * at.DownUp);
            double range = double.Hypot(site.DistanceFrom(at.EastMeters, at.NorthMeters), at.HeightMeters);
            return along / range >= double.CosPi(beamDegrees / 360)
                && received[k] / (total - (site.Activity * received[k])) >= _target;
        }).Count();
    }

    public double Loss(Site site, double east, double north, double height) =>
        _channel.PathLoss(site.DistanceFrom(east, north), height);

    public double Noise(double beamDegrees) =>
        Math.Pow(10, _settings.Get(Setting.NoiseDbm) / 10) * Math.Pow(double.DegreesToRadians(beamDegrees), 2) / 8.83;

    /// <summary>The most nodes that one point can serve with any beam and unrounded powers, by trying every subset.</summary>
    public int MostServed(Site[] sites, double east, double north, double height, int atLeast)
    {
        double[] losses = [.. sites.Select(site => Loss(site, east, north, height))];
        double[] beams = [.. sites.Select(site => BeamFor(site, east, north, height))];
        int covered = beams.Select((beam, k) => beam <= _settings.Get(Setting.BeamMaxDegrees) ? 1 << k : 0).Sum();
        int most = atLeast;
        for (int subset = covered; subset > 0; subset = (subset - 1) & covered)
        {
            if (int.PopCount(subset) > most && CanServe(sites, subset, losses, beams))
            {
                most = int.PopCount(subset);
            }
        }

        return most;
    }

    /// <summary>
    /// For large fields under the origin: each node in turn is the farthest and at full power, and the lightest join it.
    /// </summary>
    public int MostServedGreedily(Site[] sites, double height) => sites.Max(farthest =>
    {
        double total = TotalAtFullPower(farthest, Loss(farthest, 0, 0, height));
        double room = total - Noise(BeamFor(farthest, 0, 0, height));
        return sites.Where(site => site.DistanceFrom(0, 0) <= farthest.DistanceFrom(0, 0))
            .Select(site => Traffic(site, Loss(site, 0, 0, height), total))
            .Order()
            .Count(traffic => (room -= traffic) >= 0);
    });

    private double BeamFor(Site site, double east, double north, double height) =>
        2 * (_settings.Get(Setting.PointingMarginDegrees) + double.RadiansToDegrees(
            Math.Atan2(site.DistanceFrom(east, north) + _settings.Get(Setting.EdgeMarginMeters), height)));

    private double TotalAtFullPower(Site site, double loss) =>
        _settings.Get(Setting.PowerMaxMilliwatts) / loss * ((1 / _target) + site.Activity);

    private double Traffic(Site site, double loss, double total) =>
        site.Activity * Math.Max(total / ((1 / _target) + site.Activity), _settings.Get(Setting.PowerMinMilliwatts) / loss);

    /// <summary>
    /// Scales all powers up until one is at its limit, which is the best chance that the subset has against the noise.
    /// </summary>
    private bool CanServe(Site[] sites, int subset, double[] losses, double[] beams)
    {
        double total = double.MaxValue, beam = _settings.Get(Setting.BeamMinDegrees), traffic = 0;
        for (int rest = subset; rest > 0; rest &= rest - 1)
        {
            int k = int.TrailingZeroCount(rest);
            total = Math.Min(total, TotalAtFullPower(sites[k], losses[k]));
            beam = Math.Max(beam, beams[k]);
        }

        for (int rest = subset; rest > 0; rest &= rest - 1)
        {
            int k = int.TrailingZeroCount(rest);
            traffic += Traffic(sites[k], losses[k], total);
        }

        return Noise(beam) + traffic <= total;
    }
}

using UavOnboard.Control;
using UavOnboard.Control.Service;
using UavOnboard.NodeLink;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Service;

public class SheddingTests
{
    [Theory]
    [InlineData("interference", 0, -80, 160, 40)]
    [InlineData("power", -16, -45, 160, 150)]
    [InlineData("coverage", -16, -80, 40, 80)]
    [InlineData("all three", -2, -55, 80, 150)]
    public void The_search_keeps_as_many_nodes_as_any_subset_at_any_point_of_a_grid(
        string cause, float sinrDb, float noiseDbm, float beamMaxDegrees, double radiusMeters)
    {
        const int Fields = 15, Side = 16;
        var settings = new SettingValues();
        settings.Set(Setting.SinrDb, sinrDb);
        settings.Set(Setting.NoiseDbm, noiseDbm);
        settings.Set(Setting.BeamMaxDegrees, beamMaxDegrees);
        var model = new ServiceModel(settings, new TestPins());
        var reference = new ReferenceModel(settings);
        int overloaded = 0;
        for (int seed = 0; seed < Fields; seed++)
        {
            Site[] sites = Site.Scatter(new Random(seed), 8, radiusMeters, 0.8);
            NodeTable table = TableOf(sites);
            var search = new OverloadSearch(table, model, new Sightlines(table, model));
            search.Start(0, new HoverTarget());
            while (search.IsRunning)
            {
                search.Step();
            }

            Site[] kept = [.. sites.Where((_, k) => search.IsKept(k))];
            double cell = 2 * radiusMeters / Side;
            int most = (
                from east in Enumerable.Range(-Side / 2, Side + 1)
                from north in Enumerable.Range(-Side / 2, Side + 1)
                from height in new[] { 40, 60, 85, 120 }
                select reference.MostServed(sites, east * cell, north * cell, height, kept.Length))
                .Max();

            overloaded += kept.Length < sites.Length ? 1 : 0;
            Assert.Equal(
                kept.Length,
                    reference.MostServed(kept, search.Best.EastMeters, search.Best.NorthMeters, search.Best.HeightMeters, 0));
            Assert.True(most == kept.Length, $"{cause}, seed {seed}: kept {kept.Length} where {most} can be served.");
        }

        Assert.InRange(overloaded, Fields / 2, Fields);
    }

    [Fact]
    public void Rounded_powers_serve_every_kept_node_and_shed_no_more_than_a_step_of_rounding_explains()
    {
        int shedding = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var settings = new SettingValues();
            settings.Set(Setting.SinrDb, random.Next(-16, 3));
            settings.Set(Setting.NoiseDbm, random.Next(-100, -45));
            settings.Set(Setting.Environment, random.Next(4));
            Site[] sites = Site.Scatter(random, random.Next(1, 11), random.Next(5, 150), 1);
            var at = new AircraftState { HeightMeters = random.Next(40, 121) };
            var model = new ServiceModel(settings, new TestPins());
            BeamSolver solver = Solve(sites, model, at.HeightMeters, 0);

            double[] powers = [.. sites.Select((_, k) => model.Ladder.Milliwatts(solver.Levels[k]))];
            double beam = model.Antenna.Calibration.BeamDegrees(solver.BeamPosition);
            Assert.Equal(solver.ServedCount, powers.Count(power => power > 0));
            Assert.Equal(solver.ServedCount, new ReferenceModel(settings).CountServed(sites, powers, at, beam));

            // One step of power, and one of the beam.
            settings.Set(Setting.SinrDb, (float)settings.Get(Setting.SinrDb) + 0.25f + 0.07f);
            Assert.InRange(
                solver.ServedCount, new ReferenceModel(settings).MostServed(sites, 0, 0, at.HeightMeters, 0), sites.Length);
            shedding += solver.ServedCount < sites.Length ? 1 : 0;
        }

        Assert.InRange(shedding, 50, 350);
    }

    [Fact]
    public void On_large_fields_shedding_keeps_within_one_node_of_trying_every_farthest_node()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var settings = new SettingValues();
            settings.Set(Setting.SinrDb, random.Next(-16, -8));
            settings.Set(Setting.NoiseDbm, random.Next(-70, -45));
            settings.Set(Setting.PowerMinMilliwatts, random.Next(1, 100));
            settings.Set(Setting.PowerStepDb, 0.01f);
            Site[] sites = Site.Scatter(random, 128, random.Next(50, 200));
            int served = Solve(sites, new ServiceModel(settings, new TestPins()), 60, 0).ServedCount;

            int most = new ReferenceModel(settings).MostServedGreedily(sites, 60);
            settings.Set(Setting.SinrDb, (float)settings.Get(Setting.SinrDb) + 0.11f);
            Assert.InRange(served, new ReferenceModel(settings).MostServedGreedily(sites, 60) - 1, most);
        }
    }

    [Fact]
    public void Rounded_powers_are_the_least_that_raising_one_node_at_a_time_reaches()
    {
        var settings = new SettingValues();
        settings.Set(Setting.NoiseDbm, -62);
        settings.Set(Setting.SinrDb, -12);
        var model = new ServiceModel(settings, new TestPins());
        var reference = new ReferenceModel(settings);
        for (int seed = 0; seed < 10; seed++)
        {
            Site[] sites = Site.Scatter(new Random(seed), 40, 50);
            BeamSolver solver = Solve(sites, model, 100, 0);
            double noise = reference.Noise(model.Antenna.Calibration.BeamDegrees(solver.BeamPosition));
            double[] losses = [.. sites.Select(site => reference.Loss(site, 0, 0, 100))];

            int[] Least(double target)
            {
                int[] levels = new int[sites.Length];
                for (bool isRaised = true; isRaised;)
                {
                    double[] received = [.. levels.Select((level, k) => Math.Pow(10, level / 40.0) / losses[k])];
                    double total = noise + received.Select((power, k) => power * sites[k].Activity).Sum();
                    int[] starved = [.. Enumerable.Range(0, sites.Length)
                        .Where(k => received[k] < target * (total - (received[k] * sites[k].Activity)))];
                    Array.ForEach(starved, k => levels[k]++);
                    isRaised = starved.Length > 0;
                }

                return levels;
            }

            int[] lower = Least(Math.Pow(10, -1.2)), upper = Least(Math.Pow(10, -1.2) * 1.0002);
            Assert.All(Enumerable.Range(0, sites.Length), k => Assert.InRange(solver.Levels[k], lower[k], upper[k]));
        }
    }

    [Fact]
    public void Beam_and_powers_hold_throughout_the_guard_band()
    {
        var settings = new SettingValues();
        settings.Set(Setting.NoiseDbm, -65);
        settings.Set(Setting.EdgeMarginMeters, 0);
        settings.Set(Setting.PointingMarginDegrees, 0);
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            settings.Set(Setting.Environment, trial % 4);
            var model = new ServiceModel(settings, new TestPins());
            Site[] sites = Site.Scatter(random, 30, 60);
            BeamSolver solver = Solve(sites, model, 70, 0.5);
            Site drift = Site.Scatter(random, 1, 0.5)[0];
            double up = Math.Sqrt(0.25 - Math.Pow(drift.DistanceFrom(0, 0), 2)) * (trial % 8 < 4 ? 1 : -1);

            Assert.Equal(30, new ReferenceModel(settings).CountServed(
                sites,
                [.. sites.Select((_, k) => model.Ladder.Milliwatts(solver.Levels[k]))],
                new AircraftState { EastMeters = drift.East, NorthMeters = drift.North, HeightMeters = 70 + up },
                model.Antenna.Calibration.BeamDegrees(solver.BeamPosition)));
        }
    }

    private static BeamSolver Solve(Site[] sites, ServiceModel model, double heightMeters, double driftMeters)
    {
        NodeTable table = TableOf(sites);
        var solver = new BeamSolver(table, model, new Sightlines(table, model));
        solver.Aim(0, 0, 1, 0);
        solver.Guard(0, driftMeters, 0);
        solver.Start(0, 0, heightMeters);
        while (solver.IsRunning)
        {
            solver.Step();
        }

        return solver;
    }

    private static NodeTable TableOf(Site[] sites)
    {
        var table = new NodeTable(sites.Length);
        table.Configure(1000, 150);
        for (int k = 0; k < sites.Length; k++)
        {
            table.Admit(k, 0, sites[k].East, sites[k].North, sites[k].Activity);
        }

        return table;
    }
}

using BenchmarkDotNet.Attributes;
using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.HostBench;

/// <summary>
/// Times a cold solve on the host, with the planner's construction, so that the memory column is all that it needs.
/// </summary>
public class SolveTimes
{
    private const int Fields = 9;
    private const double RadiusMeters = 50;

    private PlanParameters _parameters = Presets.Paper();
    private Field[] _fields = [];

    [Params(50, 200, 1000, 3000, 10_000)]
    public int Devices { get; set; }

    /// <summary>Draws discs that have a plan and are off the power floor, where the planner could stop early.</summary>
    [GlobalSetup]
    public void DrawFields()
    {
        // The target falls as the field grows, which keeps the load ρ near 0.3, and the noise rises to keep the powers.
        double growthDb = Units.ToDecibels(Devices / 50.0);
        _parameters = Presets.Paper();
        _parameters.SinrDb -= growthDb;
        _parameters.NoiseDbm += growthDb;
        _fields = [.. Enumerable.Range(0, Fields).Select(DrawDisc)];
        foreach (Field field in _fields)
        {
            if (Solve(field) <= 1.05 * field.Activity.Max() * _parameters.PowerMinMilliwatts)
            {
                throw new InvalidOperationException($"A field of {Devices} devices is on the power floor.");
            }
        }
    }

    /// <summary>The time reported is that of one solve, as the mean over the fields.</summary>
    [Benchmark(OperationsPerInvoke = Fields)]
    public double ColdSolve() => _fields.Sum(Solve);

    private Field DrawDisc(int index)
    {
        Random random = Seeds.Stream(Devices, index);
        var field = new Field(Devices);
        foreach ((double east, double north) in FieldLayouts.Disc(random, Devices))
        {
            field.Add(RadiusMeters * east, RadiusMeters * north, 0.5 * random.NextDouble());
        }

        return field;
    }

    private double Solve(Field field)
    {
        var planner = new Planner(field);
        planner.Start(_parameters, PlanMethod.Joint);
        planner.Run();
        if (!planner.HasPlan)
        {
            throw new InvalidOperationException($"A field of {Devices} devices has no plan: {planner.Status}.");
        }

        planner.FillPowers(new double[field.Count]);
        return planner.Best.WorstEnergyMilliwatts;
    }
}

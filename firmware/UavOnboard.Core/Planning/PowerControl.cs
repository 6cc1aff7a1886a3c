namespace UavOnboard.Planning;

/// <summary>
/// P1-3 in closed form: the least powers that give every device its target, for given path losses.
/// With aₖ = γ₀ / (1 + γ₀cₖ), they are pₖ = max(p_min, aₖLₖJ), where J, the noise and all received traffic over the antenna's
/// gain, solves J = σ²/G + Σ cₖ max(aₖJ, p_min / Lₖ).
/// </summary>
public sealed class PowerControl
{
    /// <summary>aₖLₖ: the power that a device needs for each unit of J. The caller fills it, with positive values.</summary>
    public readonly double[] Demand;

    /// <summary>ρ = Σ cₖaₖ. Powers exist only while it is below 1.</summary>
    public double Load;

    /// <summary>1 / γ₀. With it aₖ = 1 / (1/γ₀ + cₖ) costs no more to compute than to look up, and needs no memory.</summary>
    internal double InverseTarget;

    /// <summary>After a pass: how many devices are held up at p_min.</summary>
    internal int FloorCount;

    /// <summary>After a pass: Σ cₖaₖ over those devices.</summary>
    internal double FloorLoad;

    /// <summary>After a pass: Φ = Σ cₖ p_min / Lₖ over those devices.</summary>
    internal double FloorTraffic;

    private readonly Field _field;
    private double _powerMinMilliwatts;

    public PowerControl(Field field)
    {
        _field = field;
        Demand = new double[field.Capacity];
    }

    /// <summary>Computes the load of the field as it is now, for a target γ₀ given as a ratio.</summary>
    public void SetTarget(double sinr, double powerMinMilliwatts)
    {
        double[] activity = _field.Activity;
        double inverse = InverseTarget = 1 / sinr;
        double load = 0;
        for (int k = _field.Count - 1; k >= 0; k--)
        {
            load += activity[k] / (inverse + activity[k]);
        }

        Load = load;
        _powerMinMilliwatts = powerMinMilliwatts;
    }

    /// <summary>aₖ.</summary>
    public double Weight(int device) => 1 / (InverseTarget + _field.Activity[device]);

    /// <summary>J, for a positive σ²/G and a load below 1.</summary>
    public double Solve(double noiseOverGain)
    {
        double interference = Refine(noiseOverGain, noiseOverGain);
        int before;
        do
        {
            before = FloorCount;
            interference = Refine(noiseOverGain, interference);
        }
        while (FloorCount < before);
        return interference;
    }

    /// <summary>
    /// One Newton step on J's equation, which is convex and piecewise linear. From any positive guess it lands at or below
    /// the solution, and from there it rises to it. J is exact once a step leaves the devices on the floor unchanged.
    /// </summary>
    public double Refine(double noiseOverGain, double guess)
    {
        double[] activity = _field.Activity;
        double inverse = InverseTarget;
        double[] demands = Demand;
        double threshold = _powerMinMilliwatts / guess;
        double load = 0;
        double traffic = 0;
        int count = 0;
        for (int k = _field.Count - 1; k >= 0; k--)
        {
            if (demands[k] < threshold)
            {
                double share = activity[k] / (inverse + activity[k]);
                load += share;
                traffic += share / demands[k];
                count++;
            }
        }

        FloorCount = count;
        FloorLoad = load;
        FloorTraffic = traffic * _powerMinMilliwatts;
        return (noiseOverGain + FloorTraffic) / (1 - Load + load);
    }

    /// <summary>pₖ, given J. It may exceed the largest power.</summary>
    public double PowerMilliwatts(int device, double interference)
    {
        double power = Demand[device] * interference;
        return power > _powerMinMilliwatts ? power : _powerMinMilliwatts;
    }
}

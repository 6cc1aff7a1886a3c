namespace UavOnboard.Planning;

/// <summary>The devices to serve, as parallel arrays of fixed capacity.</summary>
public sealed class Field
{
    /// <summary>xₖ.</summary>
    public readonly double[] EastMeters;

    /// <summary>yₖ.</summary>
    public readonly double[] NorthMeters;

    /// <summary>cₖ, the probability of sending, from 0 to 1.</summary>
    public readonly double[] Activity;

    /// <summary>K. The arrays hold devices from index 0 up to this count.</summary>
    public int Count;

    public Field(int capacity)
    {
        EastMeters = new double[capacity];
        NorthMeters = new double[capacity];
        Activity = new double[capacity];
    }

    public int Capacity => Activity.Length;

    /// <summary>Appends a device. The field must not be full.</summary>
    public void Add(double eastMeters, double northMeters, double activity)
    {
        EastMeters[Count] = eastMeters;
        NorthMeters[Count] = northMeters;
        Activity[Count] = activity;
        Count++;
    }
}

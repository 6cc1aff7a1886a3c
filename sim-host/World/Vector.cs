namespace UavOnboard.SimHost.World;

/// <summary>A position in metres from the field's origin, or a velocity, acceleration or direction on the same axes.</summary>
internal readonly record struct Vector(double East, double North, double Up = 0)
{
    public static Vector Down => new(0, 0, -1);

    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The horizontal part.</summary>
    public Vector Flat => new(East, North);

    public static Vector operator +(Vector a, Vector b) => new(a.East + b.East, a.North + b.North, a.Up + b.Up);

    public static Vector operator -(Vector a, Vector b) => new(a.East - b.East, a.North - b.North, a.Up - b.Up);

    public static Vector operator *(Vector a, double factor) => new(a.East * factor, a.North * factor, a.Up * factor);

    /// <summary>The horizontal unit vector at an angle clockwise from north.</summary>
    public static Vector Heading(double radians) => new(Math.Sin(radians), Math.Cos(radians));

    public double Dot(Vector other) => (East * other.East) + (North * other.North) + (Up * other.Up);

    /// <summary>The same direction, shortened to <paramref name="length"/> if it is longer.</summary>
    public Vector AtMost(double length) => Length > length ? this * (length / Length) : this;
}

using System;

// Compiled by the tests, not with them. Probes.tsv holds what each method returned, executed and allocated on nanoCLR.
public static class Probes
{
    public static double NanOnTheLeft() => Comparisons(double.NaN, 1);

    public static double NanOnTheRight() => Comparisons(1, double.NaN);

    public static double OppositeInfinities() => Comparisons(double.NegativeInfinity, double.PositiveInfinity);

    public static double OppositeZeros() => Comparisons(-0.0, 0.0);

    public static double OrderedNumbers() => Comparisons(1, 2);

    public static double NanBranches() => Branches(float.NaN, 1);

    public static double OrderedBranches() => Branches(1, 2);

    public static double DivisionByZero() => Divide(1, 0);

    public static double DivisionByMinusZero() => Divide(1, -0.0);

    public static double RemainderOfZero() => Same(1) % Same(0);

    public static double SingleDivisionByZero() => (float)Same(1) / (float)Same(0);

    public static double DivisionStaysDouble() => Divide(1, 3);

    public static double LargeCastWraps() => (int)Same(3e9);

    public static double NegativeCastWraps() => (uint)Same(-2);

    public static double SmallCastWraps() => (byte)Same(300.7);

    public static double Root() => Math.Sqrt(2);

    public static double Logarithm() => Math.Log(8);

    public static double Magnitude() => Math.Abs(-0.1);

    public static double Larger() => Math.Max(0.1, 0.2);

    public static double FloorOfALatitude() => Math.Floor(650589997.5);

    public static double RoundsHalfToEven() => Math.Round(2.5) + (10 * Math.Round(3.5)) + (100 * Math.Round(-0.5));

    public static double SignOfNan() => Math.Sign(double.NaN);

    public static double ExponentOverflows() => double.IsInfinity(Math.Exp(100)) ? 1 : 0;

    public static double LibraryCodeInIl() => Math.Max(1, 2) + Math.Min(3, 4) + Math.Abs(-5) + Math.Clamp(0.1, 0, 1);

    public static double Loop()
    {
        double sum = 0;
        for (int i = 0; i < 100; i++)
        {
            sum += (i % 4) switch { 0 => 1, 1 => 0.5, 2 => Same(i), _ => -1 };
        }

        return sum;
    }

    public static double CaughtException()
    {
        try
        {
            return Divide(1, 0);
        }
        catch (Exception)
        {
            return -1;
        }
    }

    public static double Arrays() => new double[10].Length + new byte[17].Length + new object[3].Length;

    public static double Object() => new Holder().Values.Length;

    public static double Literal() => "text".Length;

    public static double Struct()
    {
        Pair pair;
        pair.First = 1;
        pair.Second = 2;
        return Sum(pair);
    }

    private static double Same(double value) => value;

    private static double Divide(double left, double right) => left / right;

    private static double Sum(Pair pair) => pair.First + pair.Second;

    private static int Digit(bool value) => value ? 1 : 2;

    private static int Comparisons(double left, double right) =>
        (100000 * Digit(left < right)) + (10000 * Digit(left <= right)) + (1000 * Digit(left == right))
        + (100 * Digit(left != right)) + (10 * Digit(left >= right)) + Digit(left > right);

    private static int Branches(float left, float right) =>
        (left < right ? 100000 : 200000) + (left <= right ? 10000 : 20000) + (left == right ? 1000 : 2000)
        + (left != right ? 100 : 200) + (left >= right ? 10 : 20) + (left > right ? 1 : 2);

    private struct Pair
    {
        public double First;
        public double Second;
    }

    private sealed class Holder
    {
        public readonly short[] Values = new short[9];
        public readonly bool Flag = true;
    }
}

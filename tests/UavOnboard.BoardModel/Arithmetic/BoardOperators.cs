namespace UavOnboard.BoardModel.Arithmetic;

/// <summary>nanoCLR's floating-point operators, where they depart from IEEE 754. Rewritten code calls these.</summary>
public static class BoardOperators
{
    /// <summary>
    /// The three-way result from which the interpreter derives every comparison (CLR_RT_HeapBlock::Compare_Values).
    /// A NaN on either side gives "greater", and any two infinities are equal.
    /// </summary>
    public static int Compare(double left, double right)
    {
        if (double.IsNaN(left) || double.IsNaN(right))
        {
            return 1;
        }

        return double.IsInfinity(left) && double.IsInfinity(right) ? 0 : left.CompareTo(right);
    }

    public static int Compare(float left, float right) => Compare((double)left, right);

    /// <summary>Division and remainder throw on 0 and on −0 (CLR_RT_HeapBlock::NumericDiv and NumericRem).</summary>
    public static double Divisor(double value) => value == 0 ? throw new DivideByZeroException() : value;

    public static float Divisor(float value) => (float)Divisor((double)value);
}

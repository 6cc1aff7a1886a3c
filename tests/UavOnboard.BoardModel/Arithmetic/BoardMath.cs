namespace UavOnboard.BoardModel.Arithmetic;

/// <summary>
/// The native functions of System.Math on the stock ESP32 image, which narrows every argument to single precision
/// (nf_native_system_math_System_Math.cpp). Rewritten code calls these in place of their namesakes.
/// </summary>
public static class BoardMath
{
    public static double Abs(double value) => MathF.Abs((float)value);

    public static double Acos(double value) => MathF.Acos((float)value);

    public static double Asin(double value) => MathF.Asin((float)value);

    public static double Atan(double value) => MathF.Atan((float)value);

    public static double Cbrt(double value) => MathF.Cbrt((float)value);

    public static double Ceiling(double value) => MathF.Ceiling((float)value);

    public static double Cos(double value) => MathF.Cos((float)value);

    public static double Cosh(double value) => MathF.Cosh((float)value);

    public static double Exp(double value) => MathF.Exp((float)value);

    public static double Floor(double value) => MathF.Floor((float)value);

    public static double Log(double value) => MathF.Log((float)value);

    public static double Log10(double value) => MathF.Log10((float)value);

    public static double Sin(double value) => MathF.Sin((float)value);

    public static double Sinh(double value) => MathF.Sinh((float)value);

    public static double Sqrt(double value) => MathF.Sqrt((float)value);

    public static double Tan(double value) => MathF.Tan((float)value);

    public static double Tanh(double value) => MathF.Tanh((float)value);

    public static double Truncate(double value) => MathF.Truncate((float)value);

    public static double Atan2(double y, double x) => MathF.Atan2((float)y, (float)x);

    public static double IEEERemainder(double x, double y) => MathF.IEEERemainder((float)x, (float)y);

    public static double Max(double first, double second) => MathF.Max((float)first, (float)second);

    public static double Min(double first, double second) => MathF.Min((float)first, (float)second);

    public static double Pow(double x, double y) => MathF.Pow((float)x, (float)y);

    /// <summary>Half to even, but the half is added in single precision first.</summary>
    public static double Round(double value)
    {
        float raised = (float)value + 0.5f;
        float whole = MathF.Floor(raised);
        return whole == raised && whole % 2 != 0 ? whole - 1 : whole;
    }

    /// <summary>0 for NaN, where .NET throws.</summary>
    public static int Sign(double value) => double.IsNaN(value) ? 0 : MathF.Sign((float)value);
}

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// A positive number times powers of a program's variables, so that a constraint can be written as it is printed.
/// </summary>
internal sealed record Monomial(double LogCoefficient, IReadOnlyList<(int Variable, double Exponent)> Factors)
{
    public static implicit operator Monomial(double number) => new(Math.Log(number), []);

    public static Monomial operator *(Monomial left, Monomial right) =>
        new(left.LogCoefficient + right.LogCoefficient, [.. left.Factors, .. right.Factors]);

    public static Monomial operator /(Monomial left, Monomial right) => left * right.Pow(-1);

    public Monomial Pow(double exponent) =>
        new(LogCoefficient * exponent, [.. Factors.Select(factor => (factor.Variable, factor.Exponent * exponent))]);

    public double ValueAt(Func<int, double> logValue) =>
        Math.Exp(LogCoefficient + Factors.Sum(factor => factor.Exponent * logValue(factor.Variable)));
}

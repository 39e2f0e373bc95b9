using MathNet.Numerics;

namespace Headroom.Reserve.Copulas;

/// <summary>Dependence in neither tail: ψ(t) = −ln(1 − (1 − e^(−θ)) e^(−t)) / θ, θ > 0.</summary>
internal sealed class FrankCopula(double theta, int dimension) : ArchimedeanCopula(theta)
{
    private readonly double reach = 1 - Math.Exp(-theta);
    private readonly double[] eulerian = EulerianNumbers(dimension - 1);

    public override string Family => "frank";

    /// <summary>|ψ⁽ᵈ⁾| is the polylogarithm of order 1 − d over θ, which is z · Eulerian(z) / (1 − z)ᵈ.</summary>
    public override double LogDensity(ReadOnlySpan<double> point)
    {
        var (z, sum) = (reach, 0.0);
        foreach (var u in point)
        {
            z *= (1 - Math.Exp(-Theta * u)) / reach;
            sum += u;
        }

        return (point.Length - 1) * Math.Log(Theta / reach) - Theta * sum
            + Math.Log(Polynomial.Evaluate(z, eulerian)) - point.Length * Math.Log(1 - z);
    }

    public override double Conditional(double rank, double given)
    {
        var (x, y) = (1 - Math.Exp(-Theta * rank), Math.Exp(-Theta * given));
        return x * y / (reach - x * (1 - y));
    }

    protected override double Generator(double t) => -Math.Log(1 - reach * Math.Exp(-t)) / Theta;

    /// <summary>A logarithmic variable, as a mixture of geometric ones.</summary>
    protected override double DrawFrailty(Random random) =>
        Math.Floor(1 + Math.Log(1 - random.NextDouble()) / Math.Log(1 - Math.Exp(-Theta * random.NextDouble())));

    private static double[] EulerianNumbers(int order)
    {
        var numbers = new double[order];
        numbers[0] = 1;
        for (var n = 2; n <= order; n++)
        {
            for (var k = n - 1; k > 0; k--)
            {
                numbers[k] = (k + 1) * numbers[k] + (n - k) * numbers[k - 1];
            }
        }

        return numbers;
    }
}

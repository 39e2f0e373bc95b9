using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Copulas;

/// <summary>Dependence in the upper tail: ψ(t) = exp(−t^(1/θ)), θ > 1.</summary>
internal sealed class GumbelCopula(double theta, int dimension) : ArchimedeanCopula(theta)
{
    private readonly double[] coefficients = DerivativeCoefficients(1 / theta, dimension);

    public override string Family => "gumbel";

    public override double LogDensity(ReadOnlySpan<double> point)
    {
        var (t, logSlopes) = (0.0, point.Length * Math.Log(Theta));
        foreach (var u in point)
        {
            var log = Math.Log(u);
            var logLog = Math.Log(-log);
            t += Math.Exp(Theta * logLog);
            logSlopes += (Theta - 1) * logLog - log;
        }

        var logT = Math.Log(t);
        var root = Math.Exp(logT / Theta);
        return logSlopes - root - point.Length * logT + Math.Log(Polynomial.Evaluate(root, coefficients));
    }

    public override double Conditional(double rank, double given)
    {
        var (x, y) = (-Math.Log(rank), -Math.Log(given));
        var root = Math.Pow(Math.Pow(x, Theta) + Math.Pow(y, Theta), 1 / Theta);
        return Math.Exp(y - root) * Math.Pow(y / root, Theta - 1);
    }

    protected override double Generator(double t) => Math.Exp(-Math.Pow(t, 1 / Theta));

    /// <summary>A positive stable variable, by Kanter's representation.</summary>
    protected override double DrawFrailty(Random random)
    {
        var (alpha, angle) = (1 / Theta, Math.PI * (1 - random.NextDouble()));
        return Math.Sin(alpha * angle) / Math.Pow(Math.Sin(angle), Theta)
            * Math.Pow(Math.Sin((1 - alpha) * angle) / Exponential.Sample(random, 1), Theta - 1);
    }

    /// <summary>The polynomial P in |ψ⁽ᵈ⁾(t)| = ψ(t) · P(t^α) / tᵈ, by differentiating d times.</summary>
    private static double[] DerivativeCoefficients(double alpha, int dimension)
    {
        var coefficients = new double[dimension + 1];
        coefficients[0] = 1;
        for (var order = 0; order < dimension; order++)
        {
            for (var k = order + 1; k >= 0; k--)
            {
                coefficients[k] = (order - alpha * k) * coefficients[k] + (k > 0 ? alpha * coefficients[k - 1] : 0);
            }
        }

        return coefficients;
    }
}

using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Copulas;

/// <summary>Dependence in the lower tail: ψ(t) = (1 + t)^(−1/θ), θ > 0.</summary>
internal sealed class ClaytonCopula(double theta) : ArchimedeanCopula(theta)
{
    public override string Family => "clayton";

    public override double LogDensity(ReadOnlySpan<double> point)
    {
        var (sum, logProduct, factor) = (1.0, 0.0, 1.0);
        for (var k = 0; k < point.Length; k++)
        {
            var log = Math.Log(point[k]);
            sum += Math.Exp(-Theta * log) - 1;
            logProduct += log;
            factor *= 1 + k * Theta;
        }

        return Math.Log(factor) - (1 + Theta) * logProduct - (point.Length + 1 / Theta) * Math.Log(sum);
    }

    public override double Conditional(double rank, double given) =>
        Math.Pow(1 + Math.Pow(given, Theta) * (Math.Pow(rank, -Theta) - 1), -1 - 1 / Theta);

    protected override double Generator(double t) => Math.Pow(1 + t, -1 / Theta);

    protected override double DrawFrailty(Random random) => Gamma.Sample(random, 1 / Theta, 1);
}

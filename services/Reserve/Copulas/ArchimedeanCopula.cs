using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Copulas;

/// <summary>A one-parameter copula C(u) = ψ(Σ ψ⁻¹(uᵢ)). It expresses positive dependence only.</summary>
internal abstract class ArchimedeanCopula(double theta) : ICopula
{
    private const double LeastStrength = 1e-3;
    private const double MostStrength = 25;

    public abstract string Family { get; }

    public int Parameters => 1;

    public double Theta { get; } = theta;

    /// <summary>The likeliest member of each family. Each tends to independence as its strength tends to 0.</summary>
    public static IEnumerable<ArchimedeanCopula> FitEach(int dimension, Func<ICopula, double> logLikelihood)
    {
        Func<double, ArchimedeanCopula>[] families =
        [
            strength => new ClaytonCopula(strength),
            strength => new GumbelCopula(1 + strength, dimension),
            strength => new FrankCopula(strength, dimension),
        ];
        return families.Select(member => member(Math.Exp(GoldenSection.Maximise(
            logStrength => logLikelihood(member(Math.Exp(logStrength))),
            Math.Log(LeastStrength), Math.Log(MostStrength), tolerance: 0.01))));
    }

    public abstract double Conditional(double rank, double given);

    public abstract double LogDensity(ReadOnlySpan<double> point);

    /// <summary>Marshall and Olkin's construction: independent exponentials over one shared frailty.</summary>
    public void Draw(Random random, Span<double> point)
    {
        var frailty = DrawFrailty(random);
        for (var k = 0; k < point.Length; k++)
        {
            point[k] = Generator(Exponential.Sample(random, 1) / frailty);
        }
    }

    /// <summary>ψ, the Laplace transform of the frailty.</summary>
    protected abstract double Generator(double t);

    protected abstract double DrawFrailty(Random random);
}

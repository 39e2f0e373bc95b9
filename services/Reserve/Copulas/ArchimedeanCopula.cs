using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Copulas;

/// <summary>A one-parameter copula C(u) = ψ(Σ ψ⁻¹(uᵢ)). In more than two dimensions it can express positive dependence only.</summary>
internal abstract class ArchimedeanCopula(double theta) : ICopula
{
    private const double LeastStrength = 1e-3;
    private const double MostStrength = 25;

    public abstract string Family { get; }

    public int Parameters => 1;

    public double Theta { get; } = theta;

    /// <param name="create">The family's member at a strength; it tends to independence as the strength tends to 0.</param>
    public static ArchimedeanCopula Fit(double[][] points, Func<double, ArchimedeanCopula> create) =>
        create(Math.Exp(GoldenSection.Maximise(
            logStrength =>
            {
                var copula = create(Math.Exp(logStrength));
                return points.Sum(point => copula.LogDensity(point));
            },
            Math.Log(LeastStrength),
            Math.Log(MostStrength),
            tolerance: 0.01)));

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

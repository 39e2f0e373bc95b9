using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Copulas;

/// <summary>The Student-t copula or, with infinite degrees of freedom, the Gaussian.</summary>
internal sealed class EllipticalCopula : ICopula
{
    private const double LeastFreedom = 2;
    private const double MostFreedom = 200;
    private readonly StudentScores? student;
    private readonly double logConstant;

    public EllipticalCopula(Correlation correlation, double freedom)
    {
        (Correlation, Freedom) = (correlation, freedom);
        logConstant = -correlation.LogDeterminant / 2;
        if (double.IsFinite(freedom))
        {
            var dimension = correlation.Dimension;
            student = new StudentScores(freedom);
            logConstant += SpecialFunctions.GammaLn((freedom + dimension) / 2) + (dimension - 1) * SpecialFunctions.GammaLn(freedom / 2)
                - dimension * SpecialFunctions.GammaLn((freedom + 1) / 2);
        }
    }

    public Correlation Correlation { get; }

    public double Freedom { get; }

    public string Family => student is null ? "gaussian" : "student-t";

    public int Parameters => Correlation.Dimension * (Correlation.Dimension - 1) / 2 + (student is null ? 0 : 1);

    public static EllipticalCopula FitGaussian(double[][] points) =>
        new(Correlation.Fit(NormalScores(points), double.PositiveInfinity), double.PositiveInfinity);

    /// <summary>Searches the likelihood's profile over the degrees of freedom.</summary>
    public static EllipticalCopula FitStudent(double[][] points)
    {
        var normal = NormalScores(points);
        var scores = normal.Select(row => new double[row.Length]).ToArray();
        Correlation? latest = null;

        EllipticalCopula FitAt(double logFreedom)
        {
            var student = new StudentScores(Math.Exp(logFreedom));
            foreach (var (from, to) in normal.Zip(scores))
            {
                for (var k = 0; k < from.Length; k++)
                {
                    to[k] = student.FromNormal(from[k]);
                }
            }

            latest = Correlation.Fit(scores, Math.Exp(logFreedom), latest);
            return new EllipticalCopula(latest, Math.Exp(logFreedom));
        }

        double Profile(double logFreedom)
        {
            var copula = FitAt(logFreedom);
            return scores.Sum(row => copula.LogDensityOfScores(row));
        }

        return FitAt(GoldenSection.Maximise(Profile, Math.Log(LeastFreedom), Math.Log(MostFreedom), tolerance: 0.1));
    }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        Span<double> scores = stackalloc double[point.Length];
        for (var k = 0; k < point.Length; k++)
        {
            var normal = Normal.InvCDF(0, 1, point[k]);
            scores[k] = student?.FromNormal(normal) ?? normal;
        }

        return LogDensityOfScores(scores);
    }

    public void Draw(Random random, Span<double> point)
    {
        Correlation.DrawNormal(random, point);
        var stretch = student is null ? 1 : Math.Sqrt(Freedom / Gamma.Sample(random, Freedom / 2, 0.5));
        for (var k = 0; k < point.Length; k++)
        {
            point[k] = Normal.CDF(0, 1, student?.ToNormal(stretch * point[k]) ?? point[k]);
        }
    }

    private static double[][] NormalScores(double[][] points) =>
        Array.ConvertAll(points, point => Array.ConvertAll(point, rank => Normal.InvCDF(0, 1, rank)));

    private double LogDensityOfScores(ReadOnlySpan<double> scores)
    {
        var (squares, product) = (0.0, 1.0);
        foreach (var score in scores)
        {
            squares += score * score;
            product *= 1 + score * score / Freedom;
        }

        var distance = Correlation.SquaredDistance(scores);
        return student is null
            ? logConstant + (squares - distance) / 2
            : logConstant + (Freedom + 1) / 2 * Math.Log(product) - (Freedom + scores.Length) / 2 * Math.Log(1 + distance / Freedom);
    }
}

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
    private StudentScores? conditionalStudent;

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

        return FitAt(BestLogFreedom(Profile));
    }

    /// <summary>Two variables under any likelihood: the Gaussian, then the Student-t by turns over its two parameters.</summary>
    public static EllipticalCopula[] FitPair(Func<ICopula, double> logLikelihood)
    {
        double BestCorrelation(double freedom) =>
            GoldenSection.Maximise(
                rho => logLikelihood(new EllipticalCopula(Correlation.Pair(rho), freedom)), -0.99, 0.99, tolerance: 0.004);

        var gaussian = new EllipticalCopula(Correlation.Pair(BestCorrelation(double.PositiveInfinity)), double.PositiveInfinity);
        var student = gaussian;
        for (var turn = 0; turn < 2; turn++)
        {
            var correlation = student.Correlation;
            var freedom = Math.Exp(BestLogFreedom(logFreedom => logLikelihood(new EllipticalCopula(correlation, Math.Exp(logFreedom)))));
            student = new EllipticalCopula(Correlation.Pair(BestCorrelation(freedom)), freedom);
        }

        return [gaussian, student];
    }

    public double Conditional(double rank, double given)
    {
        var (x, y, rho) = (Score(rank), Score(given), Correlation.Matrix[0, 1]);
        var residual = (x - rho * y) / Math.Sqrt(1 - rho * rho);
        if (student is not null)
        {
            conditionalStudent ??= new StudentScores(Freedom + 1);
            residual = conditionalStudent.ToNormal(residual * Math.Sqrt((Freedom + 1) / (Freedom + y * y)));
        }

        return Normal.CDF(0, 1, residual);
    }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        Span<double> scores = stackalloc double[point.Length];
        for (var k = 0; k < point.Length; k++)
        {
            scores[k] = Score(point[k]);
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

    private static double BestLogFreedom(Func<double, double> logLikelihood) =>
        GoldenSection.Maximise(logLikelihood, Math.Log(LeastFreedom), Math.Log(MostFreedom), tolerance: 0.1);

    private double Score(double rank) => student?.FromNormal(Normal.InvCDF(0, 1, rank)) ?? Normal.InvCDF(0, 1, rank);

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

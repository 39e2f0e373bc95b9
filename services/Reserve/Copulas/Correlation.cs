using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Reserve.Copulas;

/// <summary>A positive definite correlation matrix.</summary>
internal sealed class Correlation
{
    private const int MostRounds = 30;
    private const double Tolerance = 1e-3;

    // Keeps the matrix invertible when two variables move as one.
    private const double LeastEigenvalue = 1e-4;
    private readonly double[][] factor;
    private readonly double[][] inverse;

    public Correlation(Matrix<double> matrix)
    {
        var cholesky = matrix.Cholesky();
        (Matrix, LogDeterminant) = (matrix, cholesky.DeterminantLn);
        (factor, inverse) = (cholesky.Factor.ToRowArrays(), matrix.Inverse().ToRowArrays());
    }

    public Matrix<double> Matrix { get; }

    public double LogDeterminant { get; }

    public int Dimension => factor.Length;

    public static Correlation Pair(double rho) => new(Matrix<double>.Build.Dense(2, 2, [1, rho, rho, 1]));

    /// <summary>
    /// Maximum likelihood for Student-t or normal scores. With S their weighted scatter, the maximum under a unit diagonal
    /// satisfies R = S + RΛR for a diagonal Λ, and this iterates that equation.
    /// </summary>
    public static Correlation Fit(double[][] scores, double freedom, Correlation? start = null)
    {
        var current = start ?? Nearest(Scatter(scores, _ => 1));
        for (var round = 0; round < MostRounds; round++)
        {
            var (before, dimension) = (current, current.Dimension);
            var scatter = Scatter(scores, row =>
                double.IsFinite(freedom) ? (freedom + dimension) / (freedom + before.SquaredDistance(row)) : 1);
            var multipliers = before.Matrix.PointwisePower(2).Solve(1 - scatter.Diagonal());
            var next = scatter + before.Matrix * Matrix<double>.Build.DenseOfDiagonalVector(multipliers) * before.Matrix;
            current = Nearest(next);
            if ((current.Matrix - before.Matrix).InfinityNorm() < Tolerance)
            {
                break;
            }
        }

        return current;
    }

    public double SquaredDistance(ReadOnlySpan<double> scores)
    {
        var sum = 0.0;
        for (var j = 0; j < scores.Length; j++)
        {
            var row = inverse[j];
            for (var k = 0; k < scores.Length; k++)
            {
                sum += scores[j] * row[k] * scores[k];
            }
        }

        return sum;
    }

    public void DrawNormal(Random random, Span<double> scores)
    {
        scores.Clear();
        for (var k = 0; k < scores.Length; k++)
        {
            var shock = Normal.Sample(random, 0, 1);
            for (var j = k; j < scores.Length; j++)
            {
                scores[j] += factor[j][k] * shock;
            }
        }
    }

    private static Matrix<double> Scatter(double[][] scores, Func<double[], double> weightOf)
    {
        var dimension = scores[0].Length;
        var sums = new double[dimension * dimension];
        foreach (var row in scores)
        {
            var weight = weightOf(row) / scores.Length;
            for (var j = 0; j < dimension; j++)
            {
                for (var k = 0; k < dimension; k++)
                {
                    sums[j * dimension + k] += weight * row[j] * row[k];
                }
            }
        }

        return Matrix<double>.Build.Dense(dimension, dimension, sums);
    }

    private static Correlation Nearest(Matrix<double> symmetric)
    {
        var lift = Math.Max(0, LeastEigenvalue - symmetric.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real));
        var deviations = (symmetric.Diagonal() + lift).PointwiseSqrt();
        return new Correlation(symmetric.MapIndexed((j, k, value) => j == k ? 1 : value / (deviations[j] * deviations[k]), Zeros.Include));
    }
}

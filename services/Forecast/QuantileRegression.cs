using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Forecast;

/// <summary>Minimises the quantile loss with a ridge penalty, by reweighted least squares (Hunter and Lange's majorisation).</summary>
internal static class QuantileRegression
{
    private const int Rounds = 30;

    // The loss is rounded off within this share of the targets' mean size.
    private const double Smoothing = 0.02;

    /// <param name="features">One row for each group of targets.</param>
    /// <param name="ridge">The penalty, with features and targets scaled to unit size.</param>
    /// <returns>A weight for each feature.</returns>
    public static double[] Fit(
        IReadOnlyList<double[]> features, IReadOnlyList<Variation[]> targets, double quantile, double ridge, CancellationToken cancellation)
    {
        var (rows, width) = (features.Count, features[0].Length);
        var all = targets.SelectMany(group => group).ToList();
        var sizeMw = all.Sum(target => target.Weight * Math.Abs(target.Mw)) / all.Sum(target => target.Weight);
        var weights = new double[width];
        if (sizeMw == 0)
        {
            return weights;
        }

        var columns = Enumerable.Range(0, width).Select(k => features.Select(row => row[k]).ToArray()).ToArray();
        var penalties = columns.Select(column => ridge * TensorPrimitives.SumOfSquares<double>(column) / rows / sizeMw).ToArray();
        var (curvature, pull, weighted) = (new double[rows], new double[rows], new double[rows]);
        var normal = Matrix<double>.Build.Dense(width, width);
        var right = Vector<double>.Build.Dense(width);
        for (var round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var row = 0; row < rows; row++)
            {
                var fittedMw = TensorPrimitives.Dot<double>(features[row], weights);
                (curvature[row], pull[row]) = (0, 0);
                foreach (var (mw, weight) in targets[row])
                {
                    var stiffness = weight / (2 * Math.Max(Math.Abs(mw - fittedMw), Smoothing * sizeMw));
                    curvature[row] += stiffness;
                    pull[row] += stiffness * mw + weight * (quantile - 0.5);
                }
            }

            for (var j = 0; j < width; j++)
            {
                TensorPrimitives.Multiply<double>(columns[j], curvature, weighted);
                right[j] = TensorPrimitives.Dot<double>(columns[j], pull);
                for (var k = 0; k <= j; k++)
                {
                    normal[j, k] = normal[k, j] = TensorPrimitives.Dot<double>(weighted, columns[k]);
                }

                // A feature that is always 0 gets the weight 0.
                normal[j, j] += penalties[j] > 0 ? penalties[j] : 1;
            }

            weights = normal.Cholesky().Solve(right).ToArray();
        }

        return weights;
    }
}

using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Mtdp;

/// <summary>
/// Fits planes that stay below their samples. Each row is a sample's features over its target, so a perfect plane gives 1
/// on every row, and errors are relative.
/// </summary>
internal sealed class PlaneFit
{
    private const int Rounds = 30;
    private const double OverEstimateWeight = 300;
    private const double Ridge = 1e-8;

    // Every row counts a little in every fit, or a plane could dive in a direction that its own region does not explore.
    private const double BackgroundWeight = 3e-5;

    private readonly double[][] rows;
    private readonly int size;
    private readonly double[] backgroundGram;
    private readonly double[] backgroundMoments;

    public PlaneFit(double[][] rows)
    {
        this.rows = rows;
        size = rows[0].Length;
        backgroundGram = new double[size * size];
        backgroundMoments = new double[size];
        foreach (var row in rows)
        {
            Accumulate(row, BackgroundWeight, backgroundGram, backgroundMoments);
        }
    }

    /// <summary>One plane for each region, below the rows of that region.</summary>
    public double[][] ByRegion(int[][] regions) =>
    [
        .. regions.Select(region =>
            Lowered(region, Enumerable.Range(0, Rounds).Aggregate(LeastSquares(region, null), (plane, _) => LeastSquares(region, plane)))),
    ];

    /// <summary>
    /// Planes whose minimum is below every row. Magnani and Boyd's alternation: fit each region, then give each row to
    /// the plane that is least there.
    /// </summary>
    public double[][] Minimum(int[][] regions, CancellationToken cancellation)
    {
        double[][] planes = [.. regions.Select(region => LeastSquares(region, null))];
        var (best, bestMean) = (planes, double.NegativeInfinity);
        for (var round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();

            // A plane left with too few rows to be trusted keeps those that it had.
            regions = [.. Regions(planes).Zip(regions, (next, last) => next.Length >= 3 * size ? next : last)];
            planes = [.. regions.Zip(planes, LeastSquares)];

            double[][] lowered = [.. Regions(planes).Zip(planes, Lowered)];
            var mean = rows.Average(row => lowered.Min(plane => Height(plane, row)));
            if (mean > bestMean)
            {
                (best, bestMean) = (lowered, mean);
            }
        }

        return best;
    }

    /// <summary>For each plane, the rows on which it is the least.</summary>
    public int[][] Regions(double[][] planes)
    {
        var least = Enumerable.Range(0, rows.Length).ToLookup(row => Enumerable.Range(0, planes.Length).MinBy(i => Height(planes[i], rows[row])));
        return [.. Enumerable.Range(0, planes.Length).Select(plane => least[plane].ToArray())];
    }

    private static double Height(double[] plane, double[] row) => TensorPrimitives.Dot<double>(plane, row);

    private double[] Lowered(int[] region, double[] plane)
    {
        var highest = region.Select(row => Height(plane, rows[row])).DefaultIfEmpty(1).Max();
        return [.. plane.Select(weight => weight / highest)];
    }

    /// <summary>A step of asymmetric least squares: the rows that <paramref name="previous"/> over-estimates weigh far more.</summary>
    private double[] LeastSquares(int[] region, double[]? previous)
    {
        double[] gram = [.. backgroundGram];
        double[] moments = [.. backgroundMoments];
        foreach (var row in region.Select(i => rows[i]))
        {
            Accumulate(row, previous is not null && Height(previous, row) > 1 ? OverEstimateWeight : 1, gram, moments);
        }

        // The features are collinear when the fleet has few kinds of unit, and zero when it has one.
        for (var j = 0; j < size; j++)
        {
            gram[(j * size) + j] += Ridge * (gram[(j * size) + j] + region.Length);
        }

        return Matrix<double>.Build.Dense(size, size, gram).Cholesky().Solve(Vector<double>.Build.Dense(moments)).ToArray();
    }

    private void Accumulate(double[] row, double weight, double[] gram, double[] moments)
    {
        TensorPrimitives.MultiplyAdd<double>(row, weight, moments, moments);
        for (var j = 0; j < size; j++)
        {
            var column = gram.AsSpan(j * size, size);
            TensorPrimitives.MultiplyAdd<double>(row, weight * row[j], column, column);
        }
    }
}

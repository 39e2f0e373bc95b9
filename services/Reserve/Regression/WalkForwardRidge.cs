using System.Numerics.Tensors;
using Headroom.Grid.Variations;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Headroom.Reserve.Regression;

/// <summary>
/// Ridge regression that predicts each day from the days before it, with each penalty weighted by how well it has predicted so far.
/// Its past errors are therefore those of real forecasts, and not of a fit.
/// </summary>
internal static class WalkForwardRidge
{
    /// <summary>These first days are too few to predict from. They are given their own mean.</summary>
    public const int WarmUpDays = 3;

    /// <summary>A day's weight halves in this time. Quicker change is left to the regressors of recent days.</summary>
    public const double HalfLifeDays = 180;

    // Each weighs as much as this many days on which no regressor had any effect.
    private static readonly double[] PenaltiesDays = [256, 128, 64, 32, 16, 8, 4, 2];

    /// <param name="target">For each past slot.</param>
    /// <returns>For each slot, the coming ones included.</returns>
    public static double[] Predict(Slots slots, IEnumerable<double[]> regressors, double[] target, CancellationToken cancellation)
    {
        var rows = Standardised(slots, regressors);
        var width = rows[0].Length;
        var (gram, moments, losses) = (new double[width * width], new double[width], new double[PenaltiesDays.Length]);
        var decay = Math.Pow(0.5, 1 / HalfLifeDays);
        var slotsPerDay = (double)UsableHistory.DayS / slots.LengthS;
        var scoredDays = 0.0;
        var predicted = new double[rows.Length];
        var warmUp = ..slots.PastDays[WarmUpDays].Start;
        predicted.AsSpan(warmUp).Fill(target[warmUp].Average());
        foreach (var (index, day) in slots.Days.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var fits = index < WarmUpDays ? [] : Array.ConvertAll(PenaltiesDays, days => Solve(gram, moments, days * slotsPerDay));
            var blend = index < WarmUpDays ? null : Blend(fits, losses, scoredDays);
            scoredDays = decay * scoredDays + (index < WarmUpDays ? 0 : 1);
            TensorPrimitives.Multiply(gram, decay, gram);
            TensorPrimitives.Multiply(moments, decay, moments);
            TensorPrimitives.Multiply(losses, decay, losses);
            foreach (var row in Slots.Rows(day))
            {
                predicted[row] = blend is null ? predicted[row] : TensorPrimitives.Dot<double>(blend, rows[row]);
                if (row < slots.PastCount)
                {
                    Score(fits, rows[row], target[row], losses);
                    Learn(rows[row], target[row], gram, moments);
                }
            }
        }

        return predicted;
    }

    /// <summary>Weights each fit by the likelihood of its past errors, with a day as one observation.</summary>
    private static double[] Blend(double[][] fits, double[] losses, double scoredDays)
    {
        var least = losses.Min();
        var weights = Array.ConvertAll(losses, loss => least > 0 ? Math.Pow(least / loss, scoredDays / 2) : 1);
        var blend = new double[fits[0].Length];
        foreach (var (fit, weight) in fits.Zip(weights))
        {
            TensorPrimitives.MultiplyAdd(fit, weight / weights.Sum(), blend, blend);
        }

        return blend;
    }

    private static void Score(double[][] fits, double[] row, double target, double[] losses)
    {
        for (var k = 0; k < fits.Length; k++)
        {
            var error = target - TensorPrimitives.Dot<double>(fits[k], row);
            losses[k] += error * error;
        }
    }

    private static void Learn(double[] row, double target, double[] gram, double[] moments)
    {
        TensorPrimitives.MultiplyAdd(row, target, moments, moments);
        for (var k = 0; k < row.Length; k++)
        {
            var column = gram.AsSpan(k * row.Length, row.Length);
            TensorPrimitives.MultiplyAdd(row, row[k], column, column);
        }
    }

    // The first coefficient is the intercept, which bears no penalty.
    private static double[] Solve(double[] gram, double[] moments, double penalty)
    {
        var matrix = Matrix<double>.Build.Dense(moments.Length, moments.Length, [.. gram]);
        for (var k = 1; k < moments.Length; k++)
        {
            matrix[k, k] += penalty;
        }

        return matrix.Cholesky().Solve(Vector<double>.Build.Dense(moments)).AsArray();
    }

    /// <summary>
    /// Rows that begin with 1. An unknown value counts as the past's mean, a coming one is kept within the past's range,
    /// and a regressor that never varied is left out.
    /// </summary>
    private static double[][] Standardised(Slots slots, IEnumerable<double[]> regressors)
    {
        List<double[]> columns = [Array.ConvertAll(slots.All, _ => 1.0)];
        foreach (var column in regressors)
        {
            var past = new RunningStatistics(column.Take(slots.PastCount).Where(double.IsFinite));
            if (past.Maximum > past.Minimum)
            {
                var (least, most, mean, deviation) = (past.Minimum, past.Maximum, past.Mean, past.StandardDeviation);
                columns.Add(Array.ConvertAll(column, value => double.IsFinite(value) ? (Math.Clamp(value, least, most) - mean) / deviation : 0));
            }
        }

        return [.. slots.All.Select((_, row) => columns.Select(column => column[row]).ToArray())];
    }
}

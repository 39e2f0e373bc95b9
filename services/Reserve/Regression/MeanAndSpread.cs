using Headroom.V1;
using MathNet.Numerics.Statistics;

namespace Headroom.Reserve.Regression;

/// <summary>A past value beside what had been predicted for it.</summary>
/// <param name="AgeDays">0 for the latest day.</param>
/// <param name="Residual">The value less the predicted mean, in predicted standard deviations.</param>
internal readonly record struct Outcome(int AgeDays, Prediction Predicted, double Residual);

internal readonly record struct Prediction(double MeanMw, double DeviationMw);

/// <summary>Predicts a series' mean and standard deviation in each slot, by one regression for each.</summary>
internal sealed class MeanAndSpread
{
    // A trip or a wrong reading must not steer the regressions, so they see values clipped to the central 90 %, widened on
    // each side by this share of its width. For a normal law that is 3.3 standard deviations. Residuals are not clipped.
    private const double ClipShare = 0.5;

    // A linear fit can predict a variance of nothing, which would make its residuals boundless.
    private const double LeastVarianceShare = 0.25;
    private const double LeastVarianceMw2 = 1e-12;

    public MeanAndSpread(Slots slots, DayAheadForecast forecast, CancellationToken cancellation)
    {
        var past = slots.All[..slots.PastCount];
        double[] allMw = [.. past.SelectMany(slot => slot.SurplusMw)];
        var (lowMw, highMw) = (allMw.Quantile(0.05), allMw.Quantile(0.95));
        var (lowestMw, highestMw) = (lowMw - ClipShare * (highMw - lowMw), highMw + ClipShare * (highMw - lowMw));
        var clippedMw = Array.ConvertAll(past, slot => Array.ConvertAll(slot.SurplusMw, mw => Math.Clamp(mw, lowestMw, highestMw)));
        var regressors = new Regressors(slots, forecast);

        var seenMw = Array.ConvertAll(clippedMw, values => values.Average());
        var meansMw = WalkForwardRidge.Predict(slots, [.. regressors.OfMean, .. regressors.Recent(seenMw)], seenMw, cancellation);

        double[] squaresMw2 = [.. clippedMw.Select((values, row) => values.Average(mw => Math.Pow(mw - meansMw[row], 2)))];
        var variancesMw2 = WalkForwardRidge.Predict(slots, [.. regressors.OfVariance, .. regressors.Recent(squaresMw2)], squaresMw2, cancellation);
        var leastMw2 = Math.Max(LeastVarianceShare * squaresMw2.Average(), LeastVarianceMw2);
        Prediction[] predictions = [.. meansMw.Zip(variancesMw2, (mw, mw2) => new Prediction(mw, Math.Sqrt(Math.Max(mw2, leastMw2))))];

        Coming = predictions[slots.PastCount..];
        Past =
        [
            .. from day in slots.PastDays.Index().Skip(WalkForwardRidge.WarmUpDays)
               from row in Slots.Rows(day.Item)
               from mw in past[row].SurplusMw
               let predicted = predictions[row]
               select new Outcome(slots.PastDays.Count - 1 - day.Index, predicted, (mw - predicted.MeanMw) / predicted.DeviationMw),
        ];
    }

    /// <summary>For each period of the day to be sized.</summary>
    public Prediction[] Coming { get; }

    /// <summary>Oldest first.</summary>
    public Outcome[] Past { get; }
}

using System.Numerics.Tensors;
using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Forecast;

/// <summary>An extreme learning machine with two outputs: the 5 % and 95 % quantiles of one source's variation.</summary>
internal sealed class IntervalMachine
{
    public const double Coverage = 0.9;
    private const double Ridge = 2;
    private const double HeldOutDays = 28;
    private const double MostStretch = 3;
    private readonly HiddenLayer layer;
    private readonly double[] lowerWeights;
    private readonly double[] upperWeights;

    private IntervalMachine(IReadOnlyList<PeriodSample> training, int seed, CancellationToken cancellation)
    {
        layer = new HiddenLayer(training, seed);
        var features = training.Select(layer.Features).ToList();
        var targets = training
            .Select(sample => sample.Variations
                .Select(seen => new Variation(seen.Mw - sample.UsualMw, seen.Weight * sample.Recency))
                .ToArray())
            .ToList();
        lowerWeights = QuantileRegression.Fit(features, targets, (1 - Coverage) / 2, Ridge, cancellation);
        upperWeights = QuantileRegression.Fit(features, targets, (1 + Coverage) / 2, Ridge, cancellation);
    }

    /// <summary>Trains on all the past, and stretches the intervals as far as a machine needed on days that it had not seen.</summary>
    public static VariationInterval[] Forecast(PeriodSamples samples, int seed, CancellationToken cancellation)
    {
        var heldOut = Math.Min(samples.Past.Count(sample => sample.AgeDays < HeldOutDays), samples.Past.Count / 3);
        var stretch = new IntervalMachine(samples.Past[..^heldOut], seed, cancellation).StretchToCover(samples.Past[^heldOut..]);
        var machine = new IntervalMachine(samples.Past, seed, cancellation);
        return [.. samples.Ahead.Select(sample => machine.Interval(sample, stretch))];
    }

    private VariationInterval Interval(PeriodSample sample, double stretch)
    {
        var (middleMw, halfWidthMw) = Predict(sample);
        var (lowerMw, upperMw) = (middleMw - stretch * halfWidthMw, middleMw + stretch * halfWidthMw);

        // A value more common than a whole tail belongs inside, however narrowly the bounds miss it.
        if (sample.StillShare > 1 - Coverage)
        {
            (lowerMw, upperMw) = (Math.Min(lowerMw, 0), Math.Max(upperMw, 0));
        }

        return new VariationInterval { LowerMw = Math.Round(lowerMw, 3) + 0.0, UpperMw = Math.Round(upperMw, 3) + 0.0 };
    }

    /// <summary>Taking the width's absolute value orders bounds that have crossed.</summary>
    private (double MiddleMw, double HalfWidthMw) Predict(PeriodSample sample)
    {
        var features = layer.Features(sample);
        var (lower, upper) = (TensorPrimitives.Dot<double>(features, lowerWeights), TensorPrimitives.Dot<double>(features, upperWeights));
        return (sample.UsualMw + (lower + upper) / 2, Math.Abs(upper - lower) / 2);
    }

    private double StretchToCover(IEnumerable<PeriodSample> heldOut)
    {
        var needed = (
            from sample in heldOut
            let interval = Predict(sample)
            where interval.HalfWidthMw > 0 && sample.Variations.Any(seen => seen.Mw != 0)
            from seen in sample.Variations
            select (Math.Abs(seen.Mw - interval.MiddleMw) / interval.HalfWidthMw, seen.Weight)).ToList();
        return needed.Count > 0 ? Math.Min(Quantiles.Weighted(needed, Coverage), MostStretch) : 1;
    }
}

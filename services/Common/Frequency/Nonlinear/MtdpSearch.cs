using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <param name="LossMw">The loss at which the deviation just reaches its limit.</param>
/// <param name="PeakSteps">The steps that it takes to see the peak. 0 if the deviation creeps to the limit and has none.</param>
internal readonly record struct ToleratedLoss(double LossMw, int PeakSteps);

/// <summary>Finds MTDP by the secant method within a bracket. The nadir is nearly in proportion to the loss, so three trials often do.</summary>
internal static class MtdpSearch
{
    private const int MostTrials = 60;
    private const double FirstTrialShare = 0.3;
    private const double RunawayLimits = 8;
    private const double FinePrecision = 1e-6;
    private const double CoarsePrecision = 2e-3;

    /// <param name="trip">Stable survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    /// <param name="limits">The limits.</param>
    /// <param name="watch">How long the deviation must keep within its limit.</param>
    public static ToleratedLoss Find(Trip trip, Banks banks, FrequencyLimits limits, Watch watch)
    {
        var limitHz = limits.MaxNadirDeviationHz;
        var mostMw = trip.SettledMw(limitHz) + trip.FiredMw(limitHz);
        if (!(mostMw > 0))
        {
            return default;
        }

        if (watch == Watch.FirstSwing)
        {
            return Search(watch, FirstTrialShare * mostMw, CoarsePrecision);
        }

        // The first swing is nearly always the deepest, so only its answer is followed to the end.
        var first = Search(Watch.FirstSwing, FirstTrialShare * mostMw, FinePrecision);
        var isDeepest = watch.Follow(trip, banks, first.LossMw, RunawayLimits * limitHz).PeakHz <= limitHz * (1 + FinePrecision);
        return isDeepest ? first : Search(watch, first.LossMw, FinePrecision);

        ToleratedLoss Search(Watch followed, double lossMw, double precision)
        {
            var (tolerated, tooMuchMw) = (default(ToleratedLoss), double.PositiveInfinity);
            var (lastMw, lastHz) = (0.0, 0.0);
            for (var trial = 0; trial < MostTrials && tooMuchMw - tolerated.LossMw > FinePrecision * tolerated.LossMw; trial++)
            {
                var (peakHz, peakSteps, _) = followed.Follow(trip, banks, lossMw, RunawayLimits * limitHz);
                if (peakHz > limitHz)
                {
                    tooMuchMw = lossMw;
                }
                else if (lossMw == mostMw)
                {
                    return new ToleratedLoss(mostMw, 0);
                }
                else
                {
                    tolerated = new ToleratedLoss(lossMw, peakSteps);
                }

                var nextMw = lossMw + ((limitHz - peakHz) * (lossMw - lastMw) / (peakHz - lastHz));
                var isInBracket = nextMw >= tolerated.LossMw && nextMw <= tooMuchMw && double.IsFinite(peakHz);
                if (isInBracket && nextMw < mostMw && Math.Abs(nextMw - lossMw) < precision * lossMw && Math.Abs(peakHz - limitHz) < 10 * precision * limitHz)
                {
                    return new ToleratedLoss(nextMw, peakSteps);
                }

                // Next to a kink the secant method crawls, so every third of the later trials halves the bracket.
                var bisects = !isInBracket || (trial > 5 && trial % 3 == 0);
                (lastMw, lastHz) = double.IsFinite(peakHz) ? (lossMw, peakHz) : (lastMw, lastHz);
                lossMw = Math.Min(bisects ? (tolerated.LossMw + tooMuchMw) / 2 : nextMw, mostMw);
            }

            return tolerated;
        }
    }
}

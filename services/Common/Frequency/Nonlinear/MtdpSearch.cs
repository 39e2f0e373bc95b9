using Headroom.Grid.Resources;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <param name="LossMw">The loss at which the watched limit is just reached.</param>
/// <param name="PeakSteps">The steps that it takes to see that. 0 if the deviation creeps to the limit and has no peak.</param>
internal readonly record struct ToleratedLoss(double LossMw, int PeakSteps);

/// <summary>Finds the tolerable loss by the secant method within a bracket. A limit's use is nearly in proportion to the loss, so three trials often do.</summary>
internal sealed class MtdpSearch
{
    private const int MostTrials = 60;
    private const double FirstTrialShare = 0.3;
    private const double RunawayLimits = 8;
    private const double FinePrecision = 1e-6;
    private const double CoarsePrecision = 2e-3;

    private readonly Trip trip;
    private readonly Banks banks;
    private readonly double failingMw;

    // Any more would settle beyond the limit.
    private readonly double mostMw;

    private MtdpSearch(Trip trip, Banks banks, double failingMw)
    {
        (this.trip, this.banks, this.failingMw) = (trip, banks, failingMw);
        var limitHz = trip.CreepLimitHz;
        mostMw = double.IsInfinity(limitHz) ? limitHz
            : trip.SettledMw(limitHz) + trip.Triggers.Where(trigger => trigger.Side > 0 && trigger.ThresholdHz <= limitHz).Sum(trigger => trigger.LastingMw);
    }

    /// <param name="trip">Stable survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    /// <param name="watch">How long the limit must be kept.</param>
    /// <param name="failingMw">A loss that is known to fail. A larger one may yet pass, by firing a trigger.</param>
    public static ToleratedLoss Find(Trip trip, Banks banks, Watch watch, double failingMw = double.PositiveInfinity) => new MtdpSearch(trip, banks, failingMw).Find(watch);

    /// <summary>The share of the watched limit that a loss takes, with where it settles.</summary>
    public static double Use(Trip trip, Banks banks, Watch watch, double lossMw)
    {
        var use = Follow(trip, banks, watch, lossMw, out var followed);
        return double.IsInfinity(trip.CreepLimitHz) ? use : Math.Max(use, Settling.Of(trip, lossMw, followed.Path.Triggers.Fired).DeepestHz / trip.CreepLimitHz);
    }

    // A frequency that runs away has long shown its steepest slope.
    private static double Follow(Trip trip, Banks banks, Watch watch, double lossMw, out Followed followed)
    {
        var givenUpHz = Math.Max(RunawayLimits * trip.Limits.PeakLimitHz(trip.Rise), 2 * trip.Limits.MaxRocofHzPerS * trip.Limits.RocofWindowS);
        followed = watch.Follow(trip, banks, lossMw, givenUpHz);
        return followed.IsBounded || trip.Watched != SwingLimit.Nadir ? followed.Path.Use : double.PositiveInfinity;
    }

    private ToleratedLoss Find(Watch watch)
    {
        if (!(mostMw > 0))
        {
            return default;
        }

        var firstMw = double.IsFinite(mostMw) ? FirstTrialShare * mostMw : trip.Inertia * trip.Limits.MaxRocofHzPerS;
        firstMw = Math.Min(firstMw, (1 - FirstTrialShare) * failingMw);
        if (watch == Watch.FirstSwing)
        {
            return Search(watch, firstMw, CoarsePrecision);
        }

        // The first swing is nearly always the deepest, so only its answer is followed to the end.
        var first = Search(Watch.FirstSwing, firstMw, FinePrecision);
        return Follow(trip, banks, watch, first.LossMw, out _) <= 1 + FinePrecision ? first : Search(watch, first.LossMw, FinePrecision);
    }

    private ToleratedLoss Search(Watch watch, double lossMw, double precision)
    {
        var (tolerated, tooMuchMw) = (default(ToleratedLoss), failingMw);
        var (lastMw, lastUse) = (0.0, 0.0);
        for (var trial = 0; trial < MostTrials && tooMuchMw - tolerated.LossMw > FinePrecision * tolerated.LossMw; trial++)
        {
            var use = Follow(trip, banks, watch, lossMw, out var followed);
            if (use > 1)
            {
                tooMuchMw = lossMw;
            }
            else if (lossMw == mostMw)
            {
                return new ToleratedLoss(mostMw, 0);
            }
            else
            {
                tolerated = new ToleratedLoss(lossMw, followed.UseSteps);
            }

            var nextMw = lossMw + ((1 - use) * (lossMw - lastMw) / (use - lastUse));
            var isInBracket = nextMw >= tolerated.LossMw && nextMw <= tooMuchMw && double.IsFinite(use + nextMw);
            if (isInBracket && nextMw < mostMw && Math.Abs(nextMw - lossMw) < precision * lossMw && Math.Abs(use - 1) < 10 * precision)
            {
                return new ToleratedLoss(nextMw, followed.UseSteps);
            }

            // Next to a kink the secant method crawls, so every third of the later trials halves the bracket.
            var bisects = !isInBracket || (trial > 5 && trial % 3 == 0);
            (lastMw, lastUse) = double.IsFinite(use) ? (lossMw, use) : (lastMw, lastUse);
            var middleMw = double.IsFinite(Math.Min(tooMuchMw, mostMw)) ? (tolerated.LossMw + tooMuchMw) / 2 : 2 * lossMw;
            lossMw = Math.Min(bisects ? middleMw : nextMw, mostMw);
        }

        return tolerated;
    }
}

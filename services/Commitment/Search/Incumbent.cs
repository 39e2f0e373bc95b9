using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>The best secure dispatch so far, and the best bound for the whole problem.</summary>
internal sealed class Incumbent(double wantedGap, IProgress<StageProgress>? progress)
{
    private string activity = "";
    private double shownBound = double.NegativeInfinity;

    public Solution? Dispatch { get; private set; }

    public double Cost => Dispatch?.Objective ?? double.PositiveInfinity;

    /// <summary>Infinite once the day is proven impossible.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The search was completed, so whatever gap is left is the price of caution and of the margin kept for rounding.</summary>
    public bool IsExhausted { get; set; }

    /// <summary>What tangents that lie below the simulator may add to a good schedule's cost.</summary>
    public double CutErrorCost { get; set; }

    public bool IsImpossible => Dispatch is null && double.IsPositiveInfinity(Bound);

    public bool IsSettled => IsImpossible || IsExhausted || (Dispatch is not null && Bound >= EnoughBound);

    /// <summary>A bound that would close the gap, with a little to spare for rounding the schedule.</summary>
    public double EnoughBound => Dispatch is null ? double.PositiveInfinity : Cost - (AimedGap * Math.Abs(Cost));

    public double AimedGap => Math.Max(wantedGap - 2e-6, 0);

    public static double Gap(double cost, double bound) => cost <= bound ? 0 : (cost - bound) / Math.Max(Math.Abs(cost), 1);

    public void Announce(string newActivity)
    {
        activity = newActivity;
        Report();
    }

    public void Offer(Solution? dispatch)
    {
        if (dispatch?.Objective < Cost)
        {
            Dispatch = dispatch;
            Report();
        }
    }

    public void RaiseBound(double bound)
    {
        Bound = Math.Max(Bound, bound);
        Preview(Bound);
    }

    /// <summary>Shows a running solver's bound, which counts only once that solve has ended.</summary>
    public void Preview(double bound)
    {
        if (Gap(bound, shownBound) > 1e-4)
        {
            shownBound = bound;
            Report();
        }
    }

    private void Report()
    {
        var report = new StageProgress { Message = activity };
        if (Dispatch is not null)
        {
            report.Cost = Cost;
        }

        if (double.IsFinite(shownBound))
        {
            report.Bound = Math.Min(shownBound, Cost);
        }

        if (report.HasCost && report.HasBound)
        {
            report.Gap = Gap(Cost, shownBound);
        }

        progress?.Report(report);
    }
}

using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search.State;

/// <summary>The best secure dispatch so far, and the best bound for the whole problem.</summary>
internal sealed class Incumbent(double wantedGap, IProgress<StageProgress>? progress)
{
    // Solvers' tolerances can leave a bound this far above an optimal cost.
    private const double NoiseShare = 1e-5;
    private const double NoiseCost = 0.01;

    // Rounding the schedule to the files' decimals moves its cost by less than this share.
    private const double RoundingShare = 2e-6;

    // Smaller gains are not worth a progress report.
    private const double ShownShare = 1e-4;

    private string activity = "";
    private double shownBound = double.NegativeInfinity;

    public Solution? Dispatch { get; private set; }

    public double Cost => Dispatch?.Objective ?? double.PositiveInfinity;

    /// <summary>An estimate where it rests on tangents. Infinite once the search finds the day impossible.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The highest bound that a secure schedule has since undercut, and which was therefore withdrawn.</summary>
    public double? RefutedBound { get; private set; }

    /// <summary>The search was completed, so whatever gap is left is the allowance for wrong cuts and the margin kept for rounding.</summary>
    public bool IsExhausted { get; set; }

    /// <summary>What cuts that are too strict may add to a good schedule's cost.</summary>
    public double CutErrorCost { get; set; }

    public double GapCost => Cost - Bound;

    public bool IsImpossible => Dispatch is null && double.IsPositiveInfinity(Bound);

    public bool IsSettled => IsImpossible || IsExhausted || (Dispatch is not null && Bound >= EnoughBound);

    /// <summary>A bound that would close the gap, with a little to spare for rounding the schedule.</summary>
    public double EnoughBound => Dispatch is null ? double.PositiveInfinity : Cost - (AimedGap * Math.Abs(Cost));

    /// <summary>A cost that would close the gap.</summary>
    public double EnoughCost => double.IsFinite(Bound) ? Bound + (AimedGap * Math.Abs(Bound)) : double.NegativeInfinity;

    public double AimedGap => Math.Max(wantedGap - RoundingShare, 0);

    public static double Gap(double cost, double bound) => cost <= bound ? 0 : (cost - bound) / Math.Max(Math.Abs(cost), 1);

    public static bool Undercuts(double cost, double bound) => bound > cost + NoiseCost + (NoiseShare * Math.Abs(cost));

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
            if (Refutes(Bound))
            {
                Bound = shownBound = double.NegativeInfinity;
            }

            Report();
        }
    }

    public void RaiseBound(double bound)
    {
        Bound = Refutes(bound) ? Bound : Math.Max(Bound, bound);
        Preview(Bound);
    }

    /// <summary>Shows a running solver's bound, which counts only once that solve has ended.</summary>
    public void Preview(double bound)
    {
        if (Gap(bound, shownBound) > ShownShare)
        {
            shownBound = bound;
            Report();
        }
    }

    private bool Refutes(double bound)
    {
        var isRefuted = Dispatch is not null && Undercuts(Cost, bound);
        RefutedBound = isRefuted ? Math.Max(RefutedBound ?? bound, bound) : RefutedBound;
        return isRefuted;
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

using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>How far a result's cost and its verdict can be trusted, in the words that the terminal and the pages share.</summary>
internal static class Assurances
{
    // Where Verification's search for each error ends.
    private const double LargestLossShare = 10;
    private const double LargestInertiaShare = 0.9;
    private const double LargestGovernorShare = 4;

    /// <summary>Less than this shows as 0.0 %.</summary>
    private const double NoShare = 0.0005;

    /// <summary>The gap rests on tangents wherever frequency limits apply, and is then an estimate. Null: no bound is known.</summary>
    public static string? Gap(RunResult result) => result.Commitment is { HasGap: true } commitment
        ? $"{Figures.Percent(commitment.Gap, 2)} to the {(result.System?.Frequency is null ? "" : "estimated ")}bound "
            + $"of {Figures.Grouped(commitment.Bound)}"
        : null;

    public static string? ProvenGap(RunResult result)
    {
        if (result.Commitment is not { HasProvenBound: true } commitment)
        {
            return null;
        }

        var share = commitment.HorizonCost == 0 ? 0 : (commitment.HorizonCost - commitment.ProvenBound) / Math.Abs(commitment.HorizonCost);
        return $"{Figures.Percent(share, 2)} to the proven bound of {Figures.Grouped(commitment.ProvenBound)}";
    }

    /// <summary>Such as "losses 10.0 % larger, or 12.5 % less inertia". Null where that is unknown, or another rule is broken.</summary>
    public static string? ErrorSurvived(RunResult result) => result.Verification?.Robustness switch
    {
        null => null,
        { LossShare: < 0 } broken =>
            $"no error; losses would have to be {Figures.Percent(-broken.LossShare)} smaller to meet the frequency limits",
        _ when !result.Verification.Secure => null,
        { LossShare: < NoShare, InertiaShare: < NoShare, GovernorShare: < NoShare } =>
            "no error in loss, inertia or governor speed, as it sits on a limit; frequency.loss_margin in case.json buys room",
        var survives => $"losses {Share(survives.LossShare, LargestLossShare)} larger, "
            + $"or {Share(survives.InertiaShare, LargestInertiaShare)} less inertia, "
            + $"or governors {Share(survives.GovernorShare, LargestGovernorShare)} slower",
    };

    /// <summary>Null where losses are taken as scheduled.</summary>
    public static string? LossMargin(RunResult result) => result.System?.Frequency is { LossMargin: > 0 } limits
        ? $"Frequency figures are for each loss with {Figures.Percent(limits.LossMargin)} added (loss_margin)."
        : null;

    private static string Share(double share, double largestTried) =>
        share >= largestTried ? $"at least {Figures.Percent(largestTried, 0)}" : Figures.Percent(share);
}

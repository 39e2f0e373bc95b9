using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Planning;

/// <summary>
/// The cost of frequency security: a secure run's, less that of the same day without the frequency limits. Such a day has no flows
/// after trips either, so where the case limits those, a third run tells how much of the difference is theirs.
/// </summary>
/// <param name="Unlimited">The rerun without the frequency limits.</param>
/// <param name="LimitsFlows">The case has generator_outage_rating_factor.</param>
/// <param name="FrequencyOnly">The rerun without that factor alone, if there is one.</param>
internal sealed record SecurityCosts(Run Secure, Run Unlimited, bool LimitsFlows, Run? FrequencyOnly)
{
    private const string FrequencyOnlyLabel = "without the limits on flows after a trip";

    public double Total => Secure.Figures.Cost - Unlimited.Figures.Cost;

    public double Share => Total / Secure.Figures.Cost;

    public bool IsSplit => FrequencyOnly is { HasSecureSchedule: true };

    /// <summary>Such as "0.82 % and 0.40 %".</summary>
    public string Gaps => IsSplit ? $"{Gap(Secure)}, {Gap(Unlimited)} and {Gap(FrequencyOnly!)}" : $"{Gap(Secure)} and {Gap(Unlimited)}";

    /// <returns>The request for the third run. Null where the case does not limit flows after a trip.</returns>
    public static RerunRequest? FrequencyOnlyRerun(RunResult secure, string idempotencyKey = "") => !LimitUses.HoldsFlowsAfterTrips(secure) ? null : new()
    {
        RunId = secure.RunId,
        Stage = StageNames.Commitment,
        WithoutGeneratorOutageRatingFactor = true,
        WhatIf = true,
        Label = FrequencyOnlyLabel,
        IdempotencyKey = idempotencyKey.Length > 0 ? $"{idempotencyKey}/flows" : "",
    };

    // An older server ignores what the request asks for, and keeps the case.
    public static bool IsFrequencyOnly(Run rerun, Run secure) =>
        rerun.Spec.Label == FrequencyOnlyLabel && rerun.Spec.CaseId != secure.Spec.CaseId && Equals(rerun.Spec.Settings, secure.Spec.Settings);

    /// <summary>What the total holds besides the frequency limits. Null where it holds nothing else.</summary>
    /// <param name="setting">The reader's name for generator_outage_rating_factor.</param>
    public string? Split(string setting)
    {
        var limits = $"the limits on line flows after a trip ({setting})";
        if (!IsSplit)
        {
            return LimitsFlows ? $"That includes the cost of {limits}, whose part has not been worked out." : null;
        }

        // Each search stops at its own gap, so a part that costs nothing can come out a little below 0.
        var flows = Math.Clamp(Secure.Figures.Cost - FrequencyOnly!.Figures.Cost, 0, Math.Max(Total, 0));
        return $"Of that, {Figures.Grouped(flows)} comes from {limits}, and {Figures.Grouped(Math.Round(Total) - Math.Round(flows))} from the frequency limits themselves.";
    }

    private static string Gap(Run run) => Figures.Percent(run.Figures.HasGap ? run.Figures.Gap : null, 2);
}

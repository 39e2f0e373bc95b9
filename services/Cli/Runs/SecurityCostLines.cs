using Headroom.Cli.Terminal;
using Headroom.Coordinator.Planning;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Runs;

/// <summary>The cost of frequency security, for the closing summary of a rerun without the frequency limits.</summary>
internal static class SecurityCostLines
{
    /// <returns>Nothing unless the two runs differ in those limits alone, and each has a cost.</returns>
    public static async Task<IEnumerable<string>> OfAsync(RunSession session, Run secure, Run free, CancellationToken cancellation)
    {
        var withLimits = new RunSettings(free.Spec.Settings) { WithoutFrequencyLimits = false };
        var alike = new RunSpec(free.Spec) { Settings = withLimits, Label = secure.Spec.Label }.Equals(secure.Spec);
        if (!alike || !secure.HasSecureSchedule || free is not { State: RunState.Succeeded, Spec.Settings.WithoutFrequencyLimits: true })
        {
            return [];
        }

        var costs = new SecurityCosts(secure, free, LimitsFlows: false, FrequencyOnly: null);
        if (SecurityCosts.FrequencyOnlyRerun(await session.Runs.ResultAsync(secure.Id, cancellation)) is { } request)
        {
            Notices.Note(["One more run finds the part of the cost that comes from generator_outage_rating_factor."]);
            var rerun = (await session.RerunAsync(request, cancellation)).Run;
            costs = costs with { LimitsFlows = true, FrequencyOnly = SecurityCosts.IsFrequencyOnly(rerun, secure) ? rerun : null };
        }

        return ClosingSummary.Rows(
            "Security",
            $"{(costs.LimitsFlows ? "frequency security costs" : "the frequency limits cost")} {Figures.Grouped(costs.Total)}, "
            + $"or {Figures.Percent(costs.Share, 2)} of run {secure.Id}'s {Figures.Grouped(secure.Figures.Cost)}",
            costs.Split("generator_outage_rating_factor"),
            $"an estimate: the searches stopped at gaps of {costs.Gaps}");
    }
}

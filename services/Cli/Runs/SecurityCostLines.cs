using Headroom.Cli.Terminal;
using Headroom.Coordinator.Planning;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Runs;

/// <summary>The cost of frequency security, for the closing summary of a rerun without the frequency limits.</summary>
internal static class SecurityCostLines
{
    /// <summary>Plans a secure run's day without the frequency limits, and also says whether that schedule could be secure.</summary>
    public static async Task<IEnumerable<string>> AfterRerunAsync(RunSession session, FinishedRun secure, CancellationToken cancellation)
    {
        if (!secure.Run.HasSecureSchedule)
        {
            return ClosingSummary.Rows("Security", "has no cost to give, since no secure schedule was found");
        }

        var settings = new RunSettings(secure.Run.Spec.Settings) { WithoutFrequencyLimits = true };
        var free = await session.RerunAsync(new RerunRequest { RunId = secure.Run.Id, Stage = StageNames.Commitment, Settings = settings }, cancellation);
        if ((await OfAsync(session, secure.Run, free.Run, cancellation)).ToList() is not [_, ..] lines)
        {
            return ClosingSummary.Rows("Security", $"has no cost to give, since run {free.Run.Id} found no schedule without the limits");
        }

        var isTooCheap = secure.Result.Commitment.HasProvenBound && free.Result.Commitment.HorizonCost < secure.Result.Commitment.ProvenBound;
        return lines.Concat(ClosingSummary.Rows("No limits", isTooCheap
            ? $"the schedule of run {free.Run.Id} is not secure: it costs less than the proven bound on all that are"
            : $"the schedule of run {free.Run.Id} is not shown to be secure, but the proven bound does not rule out one as cheap"));
    }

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

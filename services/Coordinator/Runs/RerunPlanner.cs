using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Days;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Runs;

/// <summary>Decides what a rerun or replan is made from, and whether it may come into force.</summary>
internal sealed class RerunPlanner(
    RunPlanner planner, DailyChain chain, RunStore runs, DayStore days, DayInputs inputs, DailyFolder folder, CaseStore cases)
{
    public async Task<Run> PlanAsync(RerunRequest request, CancellationToken cancellation)
    {
        var stage = StageGraph.Checked(request.Stage, "stage");
        var parent = await runs.GetAsync(request.RunId, cancellation);
        return await PlanAsync(parent, request, $"a rerun of {parent.Id} from {stage}", _ => Task.CompletedTask, cancellation);
    }

    /// <param name="defaultReason">For the log, where the request gives none.</param>
    /// <param name="amend">Changes the new run's spec, once its case is known.</param>
    public async Task<Run> PlanAsync(
        Run parent, RerunRequest request, string defaultReason, Func<RunSpec, Task> amend, CancellationToken cancellation)
    {
        Check(parent, request);
        var spec = new RunSpec(parent.Spec) { Settings = request.Settings ?? parent.Spec.Settings };
        spec.Label = request.Label.Length > 0 ? request.Label : spec.Label;
        var inForceId = (await runs.InForceAsync(spec.Date, cancellation))?.Id ?? "";
        var leads = parent.Daily && (parent.Id == inForceId || (!parent.Published && parent.Standing.Replaces == inForceId));

        // The cost of the frequency limits is the difference between two runs that differ in nothing else.
        var followsDay = parent.Daily && !spec.Settings.WithoutFrequencyLimits && !request.WithoutGeneratorOutageRatingFactor;
        var latestCaseId = leads && followsDay ? (await days.FindAsync(spec.Date, cancellation)).CaseId : "";
        var usualCaseId = latestCaseId.Length > 0 ? latestCaseId : spec.CaseId;
        var readsFolder = request.UseDailyCase || (parent.Daily && folder.IsSetUp && spec.CaseId.Length == 0);
        spec.CaseId = request.CaseId.Length > 0 ? request.CaseId
            : readsFolder ? await inputs.PreviewFolderAsync(spec.Date, folder.Read(), cancellation)
            : usualCaseId;
        if (spec.CaseId.Length == 0)
        {
            throw new InputException("case",
                $"run {parent.Id} has none, as its case could not be used; give one (--case), or call the server that has it (--server)");
        }

        if (request.WithoutGeneratorOutageRatingFactor)
        {
            var content = (await cases.GetAsync(spec.CaseId, cancellation)).Clone();
            RunData.SystemOf(content).Network?.ClearGeneratorOutageRatingFactor();
            usualCaseId = spec.CaseId = await cases.PutAsync(content, cancellation);
        }

        await amend(spec);
        var run = followsDay && spec.Replan is not { FirstPeriod: > 0 }
            ? await chain.PlanAsync(spec, cancellation)
            : await planner.PlanAsync(spec, cancellation);
        CheckStage(run, request.Stage);
        (run.ParentId, run.RerunStage) = (parent.Id, request.Stage);
        run.BaseCaseId = parent.Daily ? usualCaseId : parent.BaseCaseId;
        run.Warnings.AddRange(await DroppedOutagesAsync(usualCaseId, run, cancellation));

        var startNote = run.Standing?.StartNote ?? parent.Standing?.StartNote ?? "";
        var whatIfBecause = (request, parent) switch
        {
            _ when spec.Settings.WithoutFrequencyLimits => RunPlanner.WithoutLimits,
            ({ WithoutGeneratorOutageRatingFactor: true }, _) => "it leaves the limits on flows after a trip out",
            ({ WhatIf: true }, _) or (_, { IsWhatIf: true }) => request.Reason.Length > 0 ? request.Reason : defaultReason,
            (_, { Daily: true }) when !leads => $"{defaultReason}, while another run ({inForceId}) is in force",
            _ => null,
        };
        run.Daily = parent.Daily && whatIfBecause is null;
        run.Standing = !run.Daily && whatIfBecause is null ? null : new Standing
        {
            Kind = run.Daily ? StandingKind.Pending : StandingKind.WhatIf,
            Since = run.Created,
            Reason = whatIfBecause ?? (request.Reason.Length > 0 ? request.Reason : defaultReason),
            Replaces = inForceId,
            StartNote = startNote,
        };
        if (run.Daily && inForceId.Length > 0 && PlansThePast(run))
        {
            run.Warnings.Add("This run plans periods again that are over. To keep them as they were, replan from the present instead.");
        }

        return run;
    }

    private static void Check(Run parent, RerunRequest request)
    {
        FreeText.Checked(request.Reason, "reason");
        FreeText.Checked(request.Label, "label");
        if (request is { UseDailyCase: true, CaseId.Length: > 0 })
        {
            throw new InputException("case", "give a case or ask for the daily case, not both");
        }

        if (parent.IsReplay)
        {
            throw new InputException("run", $"{parent.Id} is a replay of run {parent.Spec.ReplayedRunId}; replay that one again");
        }

        if (parent.Spec.CheckedRunId.Length > 0)
        {
            throw new InputException(
                "run", $"{parent.Id} only checks the schedule of run {parent.Spec.CheckedRunId}; rerun or replan that one");
        }

        if (parent.Spec.ScheduleArtifact.Length > 0
            && (request.UseDailyCase || (request.CaseId.Length > 0 && request.CaseId != parent.Spec.CaseId)))
        {
            // The stored schedule knows resources by their place in the first case's lists, not by name.
            throw new InputException("case", "a supplied schedule cannot be moved to another case; verify it against that case anew");
        }
    }

    private static DateTimeOffset StartOf(Run run) =>
        run.Spec.Replan?.Start?.ToDateTimeOffset() ?? Dates.Start(run.Spec.Date, run.TimeZone);

    // No period is longer than an hour.
    private static bool PlansThePast(Run run) =>
        run.Created.ToDateTimeOffset() is var now && now >= StartOf(run).AddHours(1) && now < Dates.End(run.Spec.Date, run.TimeZone);

    private static void CheckStage(Run run, string stage)
    {
        if (run.Stage(stage).State == StageState.Skipped)
        {
            var needed = run.Stages.Where(other => other.State != StageState.Skipped).Select(other => other.Stage);
            throw new InputException("stage", $"this run has no {stage} stage; it has {string.Join(", ", needed.DefaultIfEmpty("none"))}");
        }
    }

    // A case that was prepared before a trip would otherwise bring the unit back in silence.
    private async Task<IEnumerable<string>> DroppedOutagesAsync(string earlierCaseId, Run run, CancellationToken cancellation)
    {
        if (earlierCaseId.Length == 0 || run.Spec.Date.Length == 0
            || (await cases.GetAsync(earlierCaseId, cancellation)).Case is not { } earlier
            || (await cases.GetAsync(run.Spec.CaseId, cancellation)).Case is not { } present)
        {
            return [];
        }

        var from = StartOf(run);
        var to = Dates.End(run.Spec.Date, run.TimeZone);
        return UnitsOut(earlier).Except(UnitsOut(present))
            .Select(unit => $"{Quote(unit)} had an outage on this day that the new case lacks.");

        IEnumerable<string> UnitsOut(Case source) => source.Outages
            .Where(outage => outage.End.ToDateTimeOffset() > from && outage.Start.ToDateTimeOffset() < to)
            .Select(outage => outage.Generator);
    }
}

using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Store;
using Headroom.V1;
using NodaTime.Text;

namespace Headroom.Coordinator.Planning;

/// <summary>Decides what a rerun or replan is made from, and whether it may come into force.</summary>
internal sealed class RerunPlanner(
    RunPlanner planner,
    DailyChain chain,
    RunStore runs,
    DayReader days,
    DayInputs inputs,
    DailyFolder folder,
    CaseStore cases,
    RunEditor editor,
    TimeProvider clock)
{
    public async Task<Run> PlanAsync(RerunRequest request, CancellationToken cancellation)
    {
        var stage = StageGraph.Checked(request.Stage, "stage");
        var parent = await runs.GetAsync(request.RunId, cancellation);
        return await PlanAsync(parent, request, $"a rerun of {parent.Id} from {stage}", _ => Task.CompletedTask, cancellation);
    }

    /// <summary>The id of the case that this request would be planned from.</summary>
    public async Task<string> CaseIdAsync(RerunRequest request, CancellationToken cancellation)
    {
        var parent = await runs.GetAsync(request.RunId, cancellation);
        return request.CaseId.Length > 0 ? request.CaseId : (await OriginAsync(parent, request, cancellation)).CaseId;
    }

    /// <param name="defaultReason">For the log, where the request gives none.</param>
    /// <param name="amend">Changes the new run's spec, once its case is known.</param>
    public async Task<Run> PlanAsync(
        Run parent, RerunRequest request, string defaultReason, Func<RunSpec, Task> amend, CancellationToken cancellation)
    {
        Check(parent, request);
        var (day, leads, followsDay, usualCaseId, baseCaseId) = await OriginAsync(parent, request, cancellation);
        var inForceId = day?.InForceId ?? "";
        var spec = new RunSpec(parent.Spec) { Settings = request.Settings ?? parent.Spec.Settings };
        spec.Label = request.Label.Length > 0 ? request.Label : spec.Label;
        spec.CaseId = request.CaseId.Length > 0 ? request.CaseId : usualCaseId;
        if (spec.CaseId.Length == 0)
        {
            throw new InputException("case",
                $"run {parent.Id} has none, as its case could not be used; give one (--case), or call the server that has it (--server)");
        }

        if (request.WithoutGeneratorOutageRatingFactor)
        {
            var content = (await cases.GetAsync(spec.CaseId, cancellation)).Clone();
            RunData.SystemOf(content).Network?.ClearGeneratorOutageRatingFactor();
            baseCaseId = spec.CaseId = await cases.PutAsync(content, cancellation);
        }

        var (usual, given) = (await inputs.FindAsync(usualCaseId, cancellation), await inputs.FindAsync(request.CaseId, cancellation));
        var filed = day is null || given is null ? null : await inputs.FindAsync(day.FolderCaseId, cancellation);
        List<Outage> firm = filed is null ? [] : [.. GivenCases.FirmOutages(day!, filed)];
        if (firm.Count > 0 && leads && followsDay && !request.WhatIf)
        {
            spec.CaseId = await inputs.PutAsync(DayCases.WithOutages(given!, firm), cancellation);
        }

        await amend(spec);
        var run = followsDay && spec.Replan is not { FirstPeriod: > 0 }
            ? await chain.PlanAsync(spec, cancellation)
            : await planner.PlanAsync(spec, cancellation);
        CheckStage(run, request.Stage);
        (run.ParentId, run.RerunStage, run.BaseCaseId) = (parent.Id, request.Stage, baseCaseId);
        if (day is not null && usual is not null && given is not null)
        {
            run.Warnings.AddRange(GivenCases.Warnings(usual, given, firm, day, StartOf(run)));
        }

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

    private async Task<Origin> OriginAsync(Run parent, RerunRequest request, CancellationToken cancellation)
    {
        var (date, now) = (parent.Spec.Date, clock.GetUtcNow());
        var isDay = LocalDatePattern.Iso.Parse(date).Success;
        var day = isDay ? await days.OpenAsync(date, now.ToTimestamp(), cancellation) : null;
        var leads = parent.Daily && (parent.Id == day!.InForceId || (!parent.Published && parent.Standing.Replaces == day.InForceId));

        // The cost of a limit is the difference between two runs that differ in nothing else.
        var followsDay = parent.Daily && !(request.Settings ?? parent.Spec.Settings).WithoutFrequencyLimits
            && !request.WithoutGeneratorOutageRatingFactor;
        var latestCaseId = leads && followsDay ? await inputs.IdAsync(day!, cancellation) : "";
        var ownCaseId = latestCaseId.Length > 0 ? latestCaseId : parent.Spec.CaseId;
        var origin = new Origin(day, leads, followsDay, ownCaseId, parent.Daily ? ownCaseId : parent.BaseCaseId);
        if (request.CaseId.Length > 0 || !(request.UseDailyCase || (parent.Daily && folder.IsSetUp && parent.Spec.CaseId.Length == 0)))
        {
            return origin;
        }

        var files = folder.Read();
        if (day is null)
        {
            return origin with { CaseId = await inputs.PutAsync(files, cancellation) };
        }

        if (leads && followsDay && !request.WhatIf)
        {
            day = await editor.ChangeDayAsync(date, edit => inputs.TakeFolderAsync(edit, files, anyChange: true, cancellation), cancellation);
        }

        // What is filed is nobody's entry. But a day that is over takes no files in by itself, so a what-if must bring them along.
        var previewId = await inputs.PreviewAsync(day, files, cancellation);
        var bringsFiles = request.WhatIf && Dates.IsOver(date, files.TimeZone, now);
        return origin with { CaseId = previewId, BaseCaseId = bringsFiles ? origin.BaseCaseId : previewId };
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

    /// <param name="Day">Null for a run that plans no day.</param>
    /// <param name="Leads">The parent is the schedule in force, or an attempt to replace it.</param>
    /// <param name="FollowsDay">The run starts from the day's latest inputs and from the day before as it is now.</param>
    /// <param name="CaseId">The run's case, unless the request gives one.</param>
    /// <param name="BaseCaseId">The case from which whatever the operator gives is a departure.</param>
    private sealed record Origin(DayEdit? Day, bool Leads, bool FollowsDay, string CaseId, string BaseCaseId);
}

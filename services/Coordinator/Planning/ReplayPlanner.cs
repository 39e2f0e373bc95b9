using Google.Protobuf;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Planning;

/// <summary>Plans the run that meets another's commitment with what was measured on its day.</summary>
internal sealed class ReplayPlanner(RunPlanner planner, RunStore runs, CaseStore cases, ArtifactStore artifacts, RunData data)
{
    public Task<Run> PlanAsync(SubmitRunRequest request, CancellationToken cancellation) =>
        request is { Date: "", Target: "", PreviousRunId: "", Schedule: null }
            ? PlanAsync(
                new RunSpec
                {
                    ReplayedRunId = request.ReplayedRunId,
                    CaseId = request.CaseId,
                    Settings = request.Settings,
                    Label = FreeText.Checked(request.Label, "label"),
                },
                cancellation)
            : throw new InputException("replayed_run_id", "cannot go with a date, a target, a schedule or a previous run");

    /// <param name="asked">The run to replay and, where they are not that run's own, the case with the measurements and the settings.</param>
    public async Task<Run> PlanAsync(RunSpec asked, CancellationToken cancellation)
    {
        var planned = await runs.GetAsync(asked.ReplayedRunId, cancellation);
        if (!planned.HasSecureSchedule)
        {
            throw new InputException("run", $"{planned.Id} has no secure schedule to replay");
        }

        var run = planner.Blank(new RunSpec(asked)
        {
            CaseId = asked.CaseId.Length > 0 ? asked.CaseId : planned.Spec.CaseId,
            Date = planned.Spec.Date,
            Settings = (asked.Settings ?? planned.Spec.Settings).Clone(),
        });
        SettingsRules.Check(run.Spec.Settings);
        if (run.Spec.Settings.WithoutFrequencyLimits)
        {
            throw new InputException("settings", "a replay cannot leave the frequency limits out");
        }

        var later = (await cases.GetAsync(run.Spec.CaseId, cancellation)).Case
            ?? throw new InputException("case", "an instance has no measurements to replay");
        var plan = await data.ResultAsync(planned, cancellation);
        var measured = new MeasuredDay(plan.Day, plan.System, later);
        run.Spec.ReplayArtifact = await artifacts.PutAsync(Describe(plan, measured).ToByteArray(), cancellation);
        run.Warnings.AddRange(measured.Warnings);
        (run.ParentId, run.CaseName, run.TimeZone) = (planned.Id, planned.CaseName, planned.TimeZone);
        run.Stage(StageNames.Mtdp).State = plan.System.Frequency is null ? StageState.Skipped : StageState.Waiting;
        run.Stage(StageNames.Commitment).State = run.Stage(StageNames.Verification).State = StageState.Waiting;
        return run;
    }

    private static Replay Describe(RunResult plan, MeasuredDay measured)
    {
        var replay = new Replay
        {
            RunId = plan.RunId,
            System = plan.System,
            PlannedDay = plan.Day.Clone(),
            PlannedSchedule = plan.Commitment.Schedule.Clone(),
            PlannedCost = plan.Verification.Cost,
            Reserve = plan.Reserve?.Clone(),
            MeasuredDay = measured.Day,
            UnmeasuredPeriods = { measured.UnmeasuredPeriods },
        };
        replay.PlannedDay.Periods.KeepFirst(plan.Day.PublishedPeriods);
        replay.PlannedSchedule.Periods.KeepFirst(plan.Day.PublishedPeriods);
        replay.Reserve?.Periods.KeepFirst(plan.Day.PublishedPeriods);
        foreach (var period in replay.Reserve?.Periods ?? [])
        {
            period.Operating = null;
        }

        return replay;
    }
}

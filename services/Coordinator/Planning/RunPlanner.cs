using System.Diagnostics;
using System.Security.Cryptography;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Grid.Variations;
using Headroom.Hosting;
using Headroom.Reporting;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Planning;

/// <summary>Checks what a run is asked to do, and lays out its stages.</summary>
internal sealed class RunPlanner(CaseStore cases, ArtifactStore artifacts, StartingState starts, TimeProvider clock)
{
    public const string WithoutLimits = "it leaves the frequency limits out, and is not secure";

    /// <returns>A run that is yet to be stored.</returns>
    public async Task<Run> PlanAsync(RunSpec asked, CancellationToken cancellation)
    {
        var run = Blank(asked);
        var spec = run.Spec;
        SettingsRules.Check(spec.Settings);
        var content = spec.CaseId.Length > 0
            ? await cases.GetAsync(spec.CaseId, cancellation)
            : throw new InputException("case_id", "is needed: upload a case first");
        spec.Date = content.Instance?.Day.Date ?? spec.Date;
        var day = RunData.DayOf(content, spec.Date);
        var needed = StageGraph.Needed(spec, content, day);
        if (Objection(spec, content, day, needed) is { } objection)
        {
            throw objection;
        }

        var start = await starts.OfAsync(run, RunData.SystemOf(content), day, cancellation);
        spec.SystemArtifact = start is null ? "" : await artifacts.PutAsync(start.ToByteArray(), cancellation);
        if (spec.Replan is { } replan)
        {
            replan.Start ??= day!.Periods[replan.FirstPeriod].Start;
        }

        if (spec.Settings.WithoutFrequencyLimits)
        {
            run.Standing = new Standing { Kind = StandingKind.WhatIf, Since = run.Created, Reason = WithoutLimits };
        }

        run.CaseName = OneLine.Of(content.Case?.Name ?? content.Instance!.Name);
        run.TimeZone = content.Case?.TimeZone ?? day!.TimeZone;
        foreach (var stage in needed)
        {
            run.Stage(stage).State = StageState.Waiting;
        }

        return run;
    }

    /// <summary>A new run in which every stage is skipped.</summary>
    public Run Blank(RunSpec asked)
    {
        var spec = asked.Clone();
        spec.Settings ??= new RunSettings();
        spec.Settings.Commitment ??= new CommitmentSettings();
        spec.Target = spec.Target.Length > 0 ? StageGraph.Checked(spec.Target, "target") : StageNames.Verification;
        using var trace = Telemetry.Activities.StartActivity("run");
        var run = new Run
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            State = RunState.Running,
            Spec = spec,
            Created = clock.GetUtcNow().ToTimestamp(),
            Version = Release.Version,
            TraceParent = Activity.Current?.Id ?? "",
            Stages = { StageNames.All.Select(stage => new StageRun { Stage = stage, State = StageState.Skipped }) },
        };
        trace?.SetTag("headroom.run.id", run.Id);
        return run;
    }

    private static InputException? Objection(RunSpec spec, CaseContent content, Day? day, IReadOnlySet<string> needed) => spec.Target switch
    {
        not StageNames.Mtdp when day is null => new("date", "is needed, such as 2023-05-02"),
        not StageNames.Verification when spec.ScheduleArtifact.Length > 0 =>
            new("target", "must be verification when a schedule is supplied"),
        _ when spec.Settings.WithoutFrequencyLimits && spec.ScheduleArtifact.Length > 0 =>
            new("settings", "a supplied schedule cannot be verified without the frequency limits"),
        StageNames.Forecast or StageNames.Reserve when content.Instance is not null =>
            new("target", "an instance has no history to size from"),
        StageNames.Mtdp when needed.Count == 0 => new("target", "the system has no frequency limits to train for"),
        _ when needed.Contains(StageNames.Forecast) && content.Case.SecondaryReserve is null =>
            new("case.json", "has no secondary_reserve to size for; add it, or give the requirement with --reserve-up and --reserve-down"),
        _ when SizesSecondary(spec, needed) && !SizingInputs.IsMethod(spec.Settings.ReserveMethod) =>
            new("settings", $"there is no reserve method {Quote(spec.Settings.ReserveMethod)}; choose one of {List(SizingInputs.Methods)}"),
        _ when SizesSecondary(spec, needed) && CaseDays.HistoryBefore(content.Case, day!).StartUnixS.Count == 0 => NoHistory(content.Case, day!),
        _ when needed.Contains(StageNames.Reserve) && SizingInputs.Lacking(content.Case, spec.Settings) is [_, ..] lacking => new(lacking),
        _ => null,
    };

    private static bool SizesSecondary(RunSpec spec, IReadOnlySet<string> needed) =>
        needed.Contains(StageNames.Forecast) || (needed.Contains(StageNames.Reserve) && !spec.Settings.HasReserveUpMw);

    private static InputException NoHistory(Case source, Day day) => new(
        SizingInputs.FileOf(source.History),
        $"{(source.History is { StartUnixS.Count: > 0 } ? $"has no row before {day.Date}" : "the file is missing or empty")}, and reserve is sized from "
        + $"at least {UsableHistory.LeastDays} days of history; add them, or give the reserve up and down (--reserve-up and --reserve-down)");
}

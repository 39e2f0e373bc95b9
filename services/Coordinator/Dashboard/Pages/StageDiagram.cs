using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class StageDiagram
{
    public static Html Of(Run run, DateTimeOffset now) =>
        Html.Of($"""<ol class="stages">{run.Stages.Select(stage => Node(run, stage, now))}</ol>""");

    private static Html Node(Run run, StageRun stage, DateTimeOffset now)
    {
        var (tone, state) = stage.State switch
        {
            StageState.Done when stage.Stage == StageNames.Commitment && run.State is RunState.Infeasible or RunState.NoSchedule =>
                run.Standing(),
            StageState.Done when stage.Stage == StageNames.Verification && run.State is RunState.Infeasible or RunState.Insecure =>
                (Tone.Bad, "not secure"),
            StageState.Done => (Tone.Good, stage.Reused ? "reused" : "done"),
            StageState.Running or StageState.Queued => (Tone.Busy, stage.State.ToString().ToLowerInvariant()),
            StageState.Failed => (Tone.Bad, "failed"),
            _ => (Tone.Neutral, stage.State.ToString().ToLowerInvariant()),
        };
        var lines = Lines(stage, now).Where(line => line.Length > 0).Select(line => Html.Of($"<p>{line}</p>"));
        return Html.Of($"""
            <li id="stage-{stage.Stage}" class="{Blocks.Class(tone)}"><strong>{stage.Stage}</strong>{Blocks.Badge(tone, state)}{lines}</li>
            """);
    }

    private static IEnumerable<string> Lines(StageRun stage, DateTimeOffset now)
    {
        if (stage.State == StageState.Running)
        {
            yield return $"{Figures.Grouped((now - stage.Started?.ToDateTimeOffset())?.TotalSeconds)} s so far";
            yield return stage.Progress?.Message ?? "";
            yield return stage.Progress is { HasCost: true } ? $"Best cost {Figures.Grouped(stage.Progress.Cost)}" : "";
            yield return stage.Progress is { HasBound: true } ? $"Bound {Figures.Grouped(stage.Progress.Bound)}" : "";
            yield return stage.Progress is { HasGap: true } ? $"Gap {Figures.Percent(stage.Progress.Gap, 2)}" : "";
        }

        if (stage.State == StageState.Done)
        {
            yield return stage.Reused ? "From an earlier run" : $"{Figures.Grouped(stage.Seconds, 1)} s";
        }

        yield return stage.Attempts > 1 ? $"Attempt {Figures.Grouped(stage.Attempts)}" : "";
        yield return stage.Failure;
    }
}

using System.Collections.Concurrent;
using Headroom.Reporting;
using Headroom.V1;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Headroom.Cli.Terminal;

/// <summary>A table of one run's stages, or a count of many runs, redrawn as they change.</summary>
internal sealed class LiveProgress(IAnsiConsole terminal, IReadOnlyList<Run> runs)
{
    private readonly ConcurrentDictionary<string, Run> latest = new();

    /// <summary>Standard error, if it is a terminal that can redraw.</summary>
    public static IAnsiConsole? Terminal() =>
        !Console.IsErrorRedirected && AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) }) is { Profile.Capabilities.Ansi: true } ansi
            ? ansi
            : null;

    public Task ShowAsync(Func<Action<Run>, Task> follow) =>
        terminal.Live(Render()).StartAsync(display => follow(run =>
        {
            latest[run.Id] = run;
            display.UpdateTarget(Render());
        }));

    private static Table Stages(Run run)
    {
        var table = new Table().NoBorder().HideHeaders().AddColumns("stage", "state", "time", "progress");
        table.Columns[2].RightAligned();
        foreach (var stage in run.Stages.Where(stage => stage.State != StageState.Skipped))
        {
            var running = stage.State == StageState.Running;
            var seconds = running ? (stage.Touched - stage.Started).ToTimeSpan().TotalSeconds : stage.Seconds;
            table.AddRow(
                new Text(stage.Stage.PadRight(StageNames.Verification.Length)),
                new Text(stage.Reused ? "reused" : stage.State.ToString().ToLowerInvariant(), new Style(ColourOf(stage.State))),
                new Text(seconds > 0 ? $"{Figures.Fixed(seconds, 1)} s" : ""),
                new Text(PlainText.Of(running ? RunDisplay.Describe(stage.Progress) : $"{stage.Failure} {stage.WaitsFor}".Trim())));
        }

        return table;
    }

    private static Color ColourOf(StageState state) => state switch
    {
        StageState.Done => Color.Green,
        StageState.Running => Color.Yellow,
        StageState.Failed => Color.Red,
        _ => Color.Grey,
    };

    private IRenderable Render()
    {
        var now = runs.Select(run => latest.GetValueOrDefault(run.Id, run)).ToList();
        if (now is [var only])
        {
            return Stages(only);
        }

        var running =
            from run in now
            from stage in run.Stages
            where stage.State == StageState.Running
            select $"\n  {run.Spec.Date} {run.Spec.Label} {stage.Stage} {RunDisplay.Describe(stage.Progress)}";
        return new Text(PlainText.Of($"{now.Count(run => run.IsFinished)} of {now.Count} runs finished{string.Concat(running)}\n"));
    }
}

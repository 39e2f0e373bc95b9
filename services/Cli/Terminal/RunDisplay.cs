using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Terminal;

/// <summary>Progress on standard error: redrawn in place on a terminal, as plain log lines elsewhere.</summary>
internal static class RunDisplay
{
    /// <param name="follow">Reports each change of a run, from any thread, and completes when all have ended.</param>
    public static async Task ShowAsync(IReadOnlyList<Run> runs, Func<Action<Run>, Task> follow)
    {
        if (LiveProgress.Terminal() is { } terminal)
        {
            await new LiveProgress(terminal, runs).ShowAsync(follow);
            return;
        }

        using var lines = new ProgressLines(runs);
        await follow(lines.Show);
    }

    /// <summary>Such as "repairing trips, cost 1,234,567, gap 0.82 %".</summary>
    public static string Describe(StageProgress? progress) => progress is null
        ? ""
        : string.Join(", ", new[]
        {
            progress.Message,
            progress.HasCost ? $"cost {Figures.Grouped(progress.Cost)}" : "",
            progress.HasGap ? $"gap {Figures.Percent(progress.Gap, 2)}" : "",
        }.Where(part => part.Length > 0));
}

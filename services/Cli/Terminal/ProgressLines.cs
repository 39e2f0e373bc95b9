using System.Diagnostics;
using Headroom.Coordinator.Runs;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;
using Serilog.Extensions.Logging;

namespace Headroom.Cli.Terminal;

/// <summary>A line for each step of a single run, or for each end among many.</summary>
internal sealed class ProgressLines : IDisposable
{
    private static readonly TimeSpan LeastTimeBetweenProgress = TimeSpan.FromSeconds(5);

    private readonly SerilogLoggerFactory logs = new(Logs.Create(SettingsReader.FromEnvironment(), jsonByDefault: false), dispose: true);
    private readonly ILogger<RunLog> logger;
    private readonly int total;
    private int ended;
    private Run? shown;
    private (string Text, long Time) lastProgress = ("", 0);

    public ProgressLines(IReadOnlyList<Run> runs)
    {
        logger = logs.CreateLogger<RunLog>();
        total = runs.Count;
        ended = runs.Count(run => run.Id.Length == 0);
    }

    public void Show(Run run)
    {
        if (total == 1)
        {
            ShowSteps(run);
        }
        else if (run.IsFinished)
        {
            var what = $"{run.Spec.Date} {run.Spec.Label}".Trim();
            logger.LogInformation(
                "{Ended} of {Total}: {What:l} {State:l}", Interlocked.Increment(ref ended), total, what, run.State.Words());
        }
    }

    public void Dispose() => logs.Dispose();

    private void ShowSteps(Run run)
    {
        new RunLog(logger).Changed(shown, run);
        shown = run;
        if (run.Stages.LastOrDefault(stage => stage is { State: StageState.Running, Progress: not null }) is { } stage
            && RunDisplay.Describe(stage.Progress) is var text && text != lastProgress.Text
            && Stopwatch.GetElapsedTime(lastProgress.Time) >= LeastTimeBetweenProgress)
        {
            lastProgress = (text, Stopwatch.GetTimestamp());
            logger.LogInformation("{Stage:l}: {Progress:l}", stage.Stage, text);
        }
    }
}

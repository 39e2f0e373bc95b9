using System.Diagnostics.Metrics;
using Headroom.V1;

namespace Headroom.Hosting.Work;

/// <summary>A worker's own record of its attempts.</summary>
internal sealed class StageMetrics(IMeterFactory meters)
{
    private readonly Counter<long> attempts = meters.Create(Telemetry.Name)
        .CreateCounter<long>("headroom.stage.attempts", description: "Attempts at a stage, by how they ended.");

    private readonly Histogram<double> durations = meters.Create(Telemetry.Name).CreateHistogram(
        "headroom.stage.duration", "s", "The time that a stage took to compute its result.", tags: null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.1, 0.3, 1, 3, 10, 30, 60, 120, 300, 600, 1800, 3600] });

    // A histogram cannot start at 0, so Prometheus sees no increase in it until the second result.
    private readonly Gauge<double> lastDuration = meters.Create(Telemetry.Name)
        .CreateGauge<double>("headroom.stage.last_duration", "s", "The time that a stage took to compute its latest result.");

    /// <summary>Starts each series at 0: Prometheus sees no increase in one that is born at 1.</summary>
    public void Open(string stage)
    {
        foreach (var ending in Enum.GetValues<WorkEnding>().Where(ending => ending != WorkEnding.Unspecified))
        {
            Count(stage, ending, 0);
        }
    }

    public void Record(string stage, WorkOutcome outcome)
    {
        Count(stage, outcome.Ending, 1);
        if (outcome.Ending == WorkEnding.Done)
        {
            durations.Record(outcome.Seconds, [new("stage", stage)]);
            lastDuration.Record(outcome.Seconds, [new("stage", stage)]);
        }
    }

    private void Count(string stage, WorkEnding ending, int count) =>
        attempts.Add(count, new("stage", stage), new("ending", ending.ToString().ToLowerInvariant()));
}

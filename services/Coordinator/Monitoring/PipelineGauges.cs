using System.Diagnostics.Metrics;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Monitoring;

/// <summary>
/// The state of the pipeline and its latest secure schedule. They are read from the store, so they outlast a restart;
/// and in the background, so a scrape never waits for it. Without a recent reading the gauges are absent, not stale.
/// </summary>
internal sealed class PipelineGauges : RecurringTask
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ShelfLife = TimeSpan.FromSeconds(30);

    private readonly RunStore runs;
    private readonly IRunService service;
    private readonly StatusBoard board;
    private readonly TimeProvider clock;
    private readonly Meter meter;
    private volatile Reading? latest;

    public PipelineGauges(
        RunStore runs, IRunService service, StatusBoard board, TimeProvider clock, IMeterFactory meters, ILogger<PipelineGauges> logger)
        : base("read the figures for monitoring", logger)
    {
        (this.runs, this.service, this.board, this.clock, meter) = (runs, service, board, clock, meters.Create(Telemetry.Name));
        ByStage("stage.workers", "Workers heard from lately.", stage => stage.Workers);
        ByStage("stage.queued", "Runs waiting for a worker.", stage => stage.Queued);
        ByStage("stage.running", "Runs being worked on.", stage => stage.Running);
        Observe("worker.outdated", "1 for a worker that predates a field in use, and so must be upgraded.", now =>
            from stage in now.Status.Stages
            from worker in stage.Processes
            select new Measurement<double>(
                worker.Outdated ? 1 : 0, new("stage", stage.Stage), new("worker", worker.Name), new("version", worker.Version)));
        Gauge("store.writable", "1 while the store can be written.", now => now.Status.StoreProblem.Length == 0 ? 1 : 0);
        Gauge("bus.healthy", "1 while the broker can be reached.", now => now.Status.BusHealthy ? 1 : 0);
        Gauge("daily.published", "1 when the day that is due has a secure schedule.",
            now => now.Status.Daily is null ? null : now.DuePublished ? 1 : 0);
        Gauge("daily.deadline_timestamp_seconds", "When that schedule is or was needed.", now => now.Status.Daily?.Deadline?.Seconds);
        ByDay("schedule.in_force", "1 for the run in force on each day that is not over.", _ => 1);
        ByDay("schedule.check_failed", "1 while that run does not verify against what is known now.",
            run => run.Standing.FailsCheck ? 1 : 0);
        Gauge("schedule.age_seconds", "Since the latest secure schedule was published.",
            now => (now.At - now.Published?.Finished.ToDateTimeOffset())?.TotalSeconds);
        Gauge("schedule.cost", "Its cost.", now => now.Figures.HasCost ? now.Figures.Cost : null);
        Gauge("schedule.gap_ratio", "Its estimated gap to the least cost.", now => now.Figures.HasGap ? now.Figures.Gap : null);
        Gauges("schedule.margin_ratio", "The share of each limit that its worst trip leaves unused.", "limit", now =>
            now.Figures.HasNadirMargin
                ? [("rocof", now.Figures.RocofMargin), ("nadir", now.Figures.NadirMargin), ("steady", now.Figures.SteadyMargin)]
                : []);
        Gauges("schedule.reserve_megawatts", "Its mean secondary requirement.", "direction", now =>
            now.Figures.HasMeanReserveUpMw ? [("up", now.Figures.MeanReserveUpMw), ("down", now.Figures.MeanReserveDownMw)] : []);
    }

    private Reading? Current => latest is { } reading && clock.GetUtcNow() - reading.At < ShelfLife ? reading : null;

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var (now, status) = (clock.GetUtcNow(), await board.ReadAsync(stopping));

        // The service gives a schedule's standing as it is at this moment, and the store as it was last written.
        var inForce = await Task.WhenAll((await runs.InForceFromAsync(Dates.EarliestCurrent(now), stopping))
            .Where(run => now < Dates.End(run.Spec.Date, run.TimeZone))
            .Select(run => service.GetAsync(run.Id, stopping)));
        var due = status.Daily is { DueDate.Length: > 0 } && await runs.InForceAsync(status.Daily.DueDate, stopping) is { } stored
            ? await service.GetAsync(stored.Id, stopping)
            : null;

        // Beside a daily run, an experiment or a study must not pass for the schedule in force.
        var newest = new ListRunsRequest { PageSize = 1, PublishedOnly = true, InForceOnly = status.Daily is not null };
        var published = due ?? inForce.LastOrDefault() ?? (await runs.ListAsync(newest, stopping)).Runs.FirstOrDefault();
        latest = new Reading(now, status, published, due is { Standing.FailsCheck: false }, inForce);
        await Task.Delay(Interval, stopping);
    }

    private void Observe(string name, string description, Func<Reading, IEnumerable<Measurement<double>>> read) =>
        meter.CreateObservableGauge($"headroom.{name}", () => Current is { } now ? read(now) : [], description: description);

    private void Gauge(string name, string description, Func<Reading, double?> read) =>
        Observe(name, description, now => read(now) is { } value ? [new(value)] : []);

    private void Gauges(string name, string description, string label, Func<Reading, IEnumerable<(string Label, double Value)>> read) =>
        Observe(name, description, now => read(now).Select(each => new Measurement<double>(each.Value, [new(label, each.Label)])));

    private void ByStage(string name, string description, Func<StageStatus, double> read) =>
        Gauges(name, description, "stage", now => now.Status.Stages.Select(stage => (stage.Stage, read(stage))));

    private void ByDay(string name, string description, Func<Run, double> read) =>
        Observe(name, description, now =>
            now.InForce.Select(run => new Measurement<double>(read(run), new("date", run.Spec.Date), new("run", run.Id))));

    private sealed record Reading(DateTimeOffset At, PipelineStatus Status, Run? Published, bool DuePublished, Run[] InForce)
    {
        public RunFigures Figures => Published?.Figures ?? new();
    }
}

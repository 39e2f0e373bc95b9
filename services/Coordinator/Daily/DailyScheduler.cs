using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Daily;

/// <summary>Starts the run that is due, if the store has none for its day. That one rule also catches up once after downtime.</summary>
internal sealed class DailyScheduler(
    DailySettings settings,
    DailyChain chain,
    RunPlanner planner,
    RunEditor editor,
    RunStore runs,
    CaseStore cases,
    TimeProvider clock,
    ILogger<DailyScheduler> logger) : RecurringTask("keep the daily schedule", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private DateTimeZone? zone;

    public DailyStatus Status { get; private set; } = new() { Cron = settings.CronText };

    public async Task CheckAsync(CancellationToken cancellation)
    {
        var timetable = new DailyTimetable(settings.Cron, zone ??= await ZoneAsync(cancellation), settings.DaysAhead);
        var now = Instant.FromDateTimeOffset(clock.GetUtcNow());
        var (due, next) = (timetable.Latest(now), timetable.Next(now));
        var date = due is null ? "" : LocalDatePattern.Iso.Format(due.Date);
        var deadline = due?.At.ToDateTimeOffset() + settings.TimeAllowed;
        Status = new DailyStatus
        {
            Cron = settings.CronText,
            TimeZone = zone.Id,
            NextStart = next?.At.ToDateTimeOffset().ToTimestamp(),
            NextDate = next is null ? "" : LocalDatePattern.Iso.Format(next.Date),
            DueDate = date,
            Deadline = deadline?.ToTimestamp(),
        };
        if (deadline is { } time)
        {
            await KeepAsync(date, time, cancellation);
        }
    }

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        await CheckAsync(stopping);
        await Task.Delay(Interval, stopping);
    }

    private async Task KeepAsync(string date, DateTimeOffset deadline, CancellationToken cancellation)
    {
        var key = new IdempotencyKey($"daily/{date}", RequestHash: "");
        var overdue = clock.GetUtcNow() > deadline;
        var run = (await runs.FindByKeyAsync(key.Key, cancellation))?.Run;
        // Waiting beyond the deadline would leave this day with neither a run nor a notice.
        if (run is null && (overdue || !await chain.MustWaitAsync(date, cancellation)))
        {
            run = await StartAsync(date, key, cancellation);
        }

        if (overdue && run is { IsFinished: false, Late: false })
        {
            await editor.ChangeAsync(run.Id, change =>
            {
                if (!change.Run.Late)
                {
                    change.MarkLate(deadline);
                }
            }, cancellation);
        }
    }

    // A case that cannot be used still gets its run, so that the failure is on record and is announced.
    private async Task<Run?> StartAsync(string date, IdempotencyKey key, CancellationToken cancellation)
    {
        var spec = new RunSpec { Date = date, Settings = settings.Run, Label = "daily" };
        try
        {
            var source = CaseReader.Read(settings.CaseFolder);
            zone = DateTimeZoneProviders.Tzdb[source.TimeZone];
            var withCase = new RunSpec(spec) { CaseId = await cases.PutAsync(new CaseContent { Case = source }, cancellation) };
            return await editor.CreateAsync(await chain.PlanAsync(withCase, cancellation), key, begin: null, cancellation);
        }
        catch (Exception failure) when (!RunEditor.MayPass(failure))
        {
            var run = planner.Blank(spec);
            (run.Daily, run.CaseName, run.TimeZone) = (true, new DirectoryInfo(settings.CaseFolder).Name, zone!.Id);
            return await editor.CreateAsync(run, key, change => change.Abort(failure), cancellation);
        }
    }

    private async Task<DateTimeZone> ZoneAsync(CancellationToken cancellation)
    {
        try
        {
            return CaseReader.TimeZone(settings.CaseFolder);
        }
        catch (InputException input)
        {
            Status = new DailyStatus { Cron = settings.CronText, Problem = input.Message };
            var last = await runs.ListAsync(new ListRunsRequest { DailyOnly = true, PageSize = 1 }, cancellation);
            return last.Runs.Count > 0 ? DateTimeZoneProviders.Tzdb[last.Runs[0].TimeZone] : throw new InputException(input.Problems);
        }
    }
}

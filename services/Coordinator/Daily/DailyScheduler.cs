using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Hosting;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.Extensions.Logging;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Daily;

/// <summary>
/// Starts the run that is due, if the store has none for its day. That one rule also catches up once after downtime.
/// When the case's files change, it passes them on to every day that is not over, and replays the days just past.
/// </summary>
internal sealed class DailyScheduler(
    DailySettings settings,
    DailyFolder folder,
    DailyChain chain,
    DayInputs inputs,
    DailyReplays replays,
    RunStarter starter,
    RunEditor editor,
    RunStore runs,
    DayStore days,
    TimeProvider clock,
    ILogger<DailyScheduler> logger) : RecurringTask("keep the daily schedule", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private DateTimeZone? zone;
    private string problem = "";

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
            Problem = problem,
        };
        if (deadline is { } time)
        {
            await KeepAsync(date, time, cancellation);
        }

        await folder.IfChangedAsync(() => PassOnFilesAsync(cancellation));
    }

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        await CheckAsync(stopping);
        await Task.Delay(Interval, stopping);
    }

    private async Task KeepAsync(string date, DateTimeOffset deadline, CancellationToken cancellation)
    {
        var overdue = clock.GetUtcNow() > deadline;
        var attempts = await runs.DailyAsync(date, cancellation);
        // Waiting beyond the deadline would leave this day with neither a run nor a notice.
        if (attempts.Count == 0 && (overdue || !await chain.MustWaitAsync(date, cancellation)))
        {
            await StartAsync(date, cancellation);
            attempts = await runs.DailyAsync(date, cancellation);
        }

        // An attempt that starts after the deadline follows a failure, which has been announced.
        if (overdue && attempts is [{ IsFinished: false } run, ..] && !attempts.Any(each => each.Late || each.Published)
            && (attempts.Count == 1 || run.Created.ToDateTimeOffset() <= deadline))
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

    private async Task StartAsync(string date, CancellationToken cancellation)
    {
        var spec = new RunSpec { Date = date, Settings = settings.Run, Label = "daily" };
        var like = new Run { CaseName = new DirectoryInfo(settings.CaseFolder).Name, TimeZone = zone!.Id };
        var standing = new Standing { Kind = StandingKind.Pending, Reason = "the daily run" };
        await starter.StartOrRecordAsync($"daily/{date}", spec, async () =>
        {
            var source = Read();
            var day = await editor.ChangeDayAsync(
                date, day => inputs.TakeFolderAsync(day, source, anyChange: true, cancellation), cancellation);
            if (day.CaseId.Length == 0)
            {
                // This says what the case lacks.
                CaseDays.Day(source, Dates.Parse(date));
            }

            spec.CaseId = day.CaseId;
            return await chain.PlanAsync(spec, cancellation);
        }, like, cancellation, standing);
    }

    /// <returns>Why they cannot be read, or nothing.</returns>
    private async Task<string> PassOnFilesAsync(CancellationToken cancellation)
    {
        Case source;
        try
        {
            source = Read();
        }
        catch (InputException input)
        {
            return input.Message;
        }

        var now = clock.GetUtcNow();
        foreach (var (date, _) in await days.OpenAsync(Dates.EarliestCurrent(now), cancellation))
        {
            if (!Dates.IsOver(date, source.TimeZone, now))
            {
                var attempts = await runs.DailyAsync(date, cancellation);
                await editor.ChangeDayAsync(date, day =>
                {
                    var awaitsRetry = attempts.TrueForAll(run => run.IsFinished) && DailyRetries.MayTryAgain(day, attempts);
                    return inputs.TakeFolderAsync(day, source, anyChange: awaitsRetry, cancellation);
                }, cancellation);
            }
        }

        await replays.StartDueAsync(source, cancellation);
        return "";
    }

    private Case Read()
    {
        try
        {
            var source = folder.Read();
            (zone, problem) = (DateTimeZoneProviders.Tzdb[source.TimeZone], "");
            return source;
        }
        catch (InputException input)
        {
            if (problem != input.Message)
            {
                logger.LogWarning("The daily case cannot be read: {Cause:l}", OneLine.Of(input.Message));
            }

            problem = input.Message;
            throw;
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

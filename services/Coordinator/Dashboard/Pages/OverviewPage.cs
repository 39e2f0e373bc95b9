using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Monitoring;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Reporting;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Every query here reads a bounded number of rows through an index, so the page is as quick with years of runs.</summary>
internal static class OverviewPage
{
    private const int RunsOnAPage = 10;
    private const int RunsInTrends = 45;

    public static async Task<Page> ShowAsync(
        IRunService runs, DayWatch watch, RunStore store, StatusBoard board, TimeProvider clock, string? page, CancellationToken cancellation)
    {
        var overview = await ReadAsync(runs, watch, await board.ReadAsync(cancellation), clock.GetUtcNow(), page ?? "", cancellation);
        var recent = await overview.Recent.WithUnfinishedFirstAsync(store, overview.IsFirstPage, cancellation);
        return Page.Of<OverviewView, Overview>(overview with { Recent = recent });
    }

    public static async Task<Overview> ReadAsync(
        IRunService runs, DayWatch watch, PipelineStatus status, DateTimeOffset now, string page, CancellationToken cancellation)
    {
        var daily = status.Daily;
        var recent = await runs.ListAsync(new() { PageSize = RunsOnAPage, PageToken = page }, cancellation);
        var published = await runs.ListAsync(new() { PageSize = RunsInTrends, PublishedOnly = true, DailyOnly = daily is not null }, cancellation);
        var zone = daily?.TimeZone ?? (await runs.ListAsync(new() { PageSize = 1 }, cancellation)).Runs.FirstOrDefault()?.TimeZone;
        var date = Instant.FromDateTimeOffset(now).InZone(LocalTimes.Zone(zone)).Date;
        var today = await OutlookAsync("Today", LocalDatePattern.Iso.Format(date));
        var tomorrow = await OutlookAsync("Tomorrow", LocalDatePattern.Iso.Format(date.PlusDays(1)));
        var (name, otherDate) = daily is not null ? ("Due from the daily run", daily.DueDate)
            : (today.Day.Schedule ?? tomorrow.Day.Schedule) is null ? ("Last planned", published.Runs.FirstOrDefault()?.Spec.Date)
            : ("", null);
        var isShown = string.IsNullOrEmpty(otherDate) || otherDate == today.Day.Date || otherDate == tomorrow.Day.Date;
        return new(today, tomorrow, isShown ? null : await OutlookAsync(name, otherDate!), status, recent, page.Length == 0, published.Runs)
        {
            Replayed = await ReplayedDay.LatestAsync(runs, watch, date, daily, now, cancellation),
        };

        async Task<DayOutlook> OutlookAsync(string dayName, string dayDate)
        {
            var day = await PlannedDay.ReadAsync(watch, dayDate, daily, now, cancellation);
            return new($"{dayName}, {dayDate}", day, day.Schedule is null ? null : await runs.ResultAsync(day.Schedule.Id, cancellation), now);
        }
    }
}

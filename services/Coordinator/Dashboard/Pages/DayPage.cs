using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Work;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

internal sealed record DayRecord(OperatingDay Day, PlannedDay Planned, RunPage Runs, string TimeZone);

/// <summary>One operating day: its schedule in force, the log of how it came to be, and its runs.</summary>
internal static class DayPage
{
    private const int RunsShown = 100;

    public static async Task<Page> ShowAsync(IRunService runs, StatusBoard board, TimeProvider clock, string date, CancellationToken cancellation)
    {
        var day = await runs.DayAsync(date, cancellation);
        var daily = (await board.ReadAsync(cancellation)).Daily;
        var planned = await PlannedDay.ReadAsync(runs, date, daily, clock.GetUtcNow(), cancellation);
        var ofDay = await runs.ListAsync(new() { Date = date, PageSize = RunsShown }, cancellation);
        var zone = day.InForce?.TimeZone ?? daily?.TimeZone ?? ofDay.Runs.FirstOrDefault()?.TimeZone ?? "UTC";
        return Page.Of<DayView, DayRecord>(new(day, planned, ofDay, zone));
    }
}

using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Monitoring;
using Headroom.Coordinator.Runs;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>One operating day: its schedule in force, its operators' entries, the log of how it came to be, and its runs.</summary>
internal static class DayPage
{
    private const int RunsShown = 100;

    public static async Task<Page> ShowAsync(
        IRunService runs, DayWatch watch, StatusBoard board, TimeProvider clock, string date, CancellationToken cancellation)
    {
        var day = await runs.DayAsync(date, cancellation);
        var daily = (await board.ReadAsync(cancellation)).Daily;
        var planned = await PlannedDay.ReadAsync(watch, date, daily, clock.GetUtcNow(), cancellation);
        var ofDay = await runs.ListAsync(new() { Date = date, PageSize = RunsShown }, cancellation);
        var zone = day.InForce?.TimeZone ?? daily?.TimeZone ?? ofDay.Runs.FirstOrDefault()?.TimeZone ?? "UTC";
        return Page.Of<DayView, DayRecord>(new(day, planned, ofDay, zone));
    }

    public static async Task<IResult> WithdrawAsync(HttpRequest request, IRunService runs, string date, CancellationToken cancellation)
    {
        var day = await runs.DayAsync(date, cancellation);
        await runs.WithdrawEntryAsync(new() { Id = request.Form.Text("id"), Reason = request.Form.Text("reason") }, cancellation);
        return Results.Redirect(RunWords.DayAddress(day.Date));
    }
}

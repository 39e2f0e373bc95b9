using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Pages;
using Headroom.Coordinator.Days.Status;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

public class OverviewTests
{
    [Fact]
    public async Task The_banners_follow_each_days_runs_in_the_cases_time_zone()
    {
        await using var site = await Site.StartAsync();
        async Task<string[]> BannersAsync(string now, DailyStatus daily = null)
        {
            var page = await OverviewPage.ReadAsync(site.Runs, site.Get<DayWatch>(), new() { Daily = daily }, DateTimeOffset.Parse(now, CultureInfo.InvariantCulture), "", default);
            return [.. new[] { page.Today, page.Tomorrow, page.Other }.OfType<DayOutlook>().Select(day => $"{day.Heading}: {day.Day.Status.Headline}")];
        }

        const string Eve = "2024-06-18T22:30Z";
        var daily = new DailyStatus
        {
            TimeZone = "Europe/Brussels",
            DueDate = TinyCase.Date,
            Deadline = new DateTimeOffset(2024, 6, 19, 11, 0, 0, TimeSpan.Zero).ToTimestamp(),
        };

        await site.RunAsync(reserveMw: 5000);
        Assert.Equal(["Today, 2024-06-19: No schedule yet.", "Tomorrow, 2024-06-20: No secure schedule."], await BannersAsync(Eve));
        await site.RunAsync();
        Assert.Contains("Tomorrow, 2024-06-20: Ready and secure.", await BannersAsync(Eve));
        Assert.Equal(
            ["Today, 2024-06-18: No schedule yet.", "Tomorrow, 2024-06-19: No schedule yet.", "Last planned, 2024-06-20: Ready and secure."],
            await BannersAsync("2024-06-18T21:30Z"));

        // A run on request does not stand in for the daily run.
        Assert.Contains("Tomorrow, 2024-06-20: No schedule yet.", await BannersAsync("2024-06-19T10:59Z", daily));
        Assert.Contains("Tomorrow, 2024-06-20: The schedule is late.", await BannersAsync("2024-06-19T11:01Z", daily));
        Assert.Contains("Today, 2024-06-20: The schedule is late.", await BannersAsync("2024-06-20T06:00Z", daily));

        await site.RunAsync(reserveMw: 5000);
        Assert.Contains("Tomorrow, 2024-06-20: A secure schedule stands, but a later run found none.", await BannersAsync(Eve));
    }
}

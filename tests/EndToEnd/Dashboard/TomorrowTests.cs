using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Dashboard.Pages;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

public class TomorrowTests
{
    [Fact]
    public async Task The_banner_follows_tomorrows_runs_in_the_cases_time_zone()
    {
        await using var site = await Site.StartAsync();
        async Task<string> BannerAsync(string now, DailyStatus daily = null) =>
            (await Tomorrow.ReadAsync(site.Runs, daily, DateTimeOffset.Parse(now, CultureInfo.InvariantCulture), default)).Banner()
                .ToString();
        const string Eve = "2024-06-18T22:30Z";
        var daily = new DailyStatus
        {
            TimeZone = "Europe/Brussels",
            DueDate = TinyCase.Date,
            Deadline = new DateTimeOffset(2024, 6, 19, 11, 0, 0, TimeSpan.Zero).ToTimestamp(),
        };

        await site.RunAsync(reserveMw: 5000);
        Assert.Contains("No secure schedule for tomorrow, 2024-06-20", await BannerAsync(Eve));
        await site.RunAsync();
        Assert.Contains("Ready and secure for tomorrow, 2024-06-20", await BannerAsync(Eve));
        Assert.Contains("No schedule yet for tomorrow, 2024-06-19", await BannerAsync("2024-06-18T21:30Z"));

        // A run on request does not stand in for the daily run.
        Assert.Contains("No schedule yet", await BannerAsync("2024-06-19T10:59Z", daily));
        Assert.Contains("is late", await BannerAsync("2024-06-19T11:01Z", daily));
        Assert.Contains("has no secure schedule for 2024-06-20", await BannerAsync("2024-06-20T06:00Z", daily));

        await site.RunAsync(reserveMw: 5000);
        Assert.Contains("but a later run found none", await BannerAsync(Eve));
    }
}

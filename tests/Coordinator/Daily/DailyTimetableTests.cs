using Cronos;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Microsoft.Extensions.Configuration;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Tests.Daily;

public class DailyTimetableTests
{
    [Theory]
    [InlineData("0 12 * * *", "2024-03-30T11:00:00Z", "2024-03-31T10:00:00Z", "2024-04-01")]
    [InlineData("30 2 * * *", "2024-03-30T12:00:00Z", "2024-03-31T01:30:00Z", "2024-04-01")]
    [InlineData("30 2 * * *", "2024-10-26T12:00:00Z", "2024-10-27T00:30:00Z", "2024-10-28")]
    [InlineData("30 2 * * *", "2024-10-27T00:30:00Z", "2024-10-28T01:30:00Z", "2024-10-29")]
    [InlineData("0 0 * * *", "2024-06-19T21:59:00Z", "2024-06-19T22:00:00Z", "2024-06-21")]
    [InlineData("0 9 * * MON-FRI", "2024-06-21T12:00:00Z", "2024-06-24T07:00:00Z", "2024-06-25")]
    [InlineData("0 9 13 * FRI", "2024-06-21T12:00:00Z", "2024-09-13T07:00:00Z", "2024-09-14")]
    public void The_next_start_follows_the_local_clock(string cron, string now, string start, string date) =>
        Assert.Equal(new DailyStart(At(start), LocalDatePattern.Iso.Parse(date).Value), Timetable(cron, "Europe/Brussels").Next(At(now)));

    [Theory]
    [InlineData("30 2 * * *", "Europe/Brussels")]
    [InlineData("0 0 * * *", "America/Santiago")]
    [InlineData("30 23 * * *", "America/Nuuk")]
    [InlineData("*/10 * * * *", "Australia/Lord_Howe")]
    public void Every_day_of_a_year_comes_due_exactly_once(string cron, string zone)
    {
        var timetable = Timetable(cron, zone);
        var start = timetable.Next(At("2024-01-01T00:00:00Z"));

        for (var day = 0; day < 366; day++)
        {
            var next = timetable.Next(start.At);
            Assert.Equal(start.Date.PlusDays(1), next.Date);
            Assert.Equal((start, next), (timetable.Latest(next.At - Duration.Epsilon), timetable.Latest(next.At)));
            Assert.Equal(next, timetable.Next(next.At - Duration.Epsilon));
            start = next;
        }
    }

    [Fact]
    public void A_schedule_that_never_fires_has_no_start() => Assert.Null(Timetable("0 0 30 2 *", "UTC").Next(At("2024-01-01T00:00:00Z")));

    [Theory]
    [InlineData("0 9 13 * FRI", true)]
    [InlineData("0  9 1-7\t* 1", true)]
    [InlineData("0 9 13 * *", false)]
    [InlineData("0 9 ? * MON-FRI", false)]
    [InlineData("0 9 */2 * MON", false)]
    [InlineData("@daily", false)]
    public void Only_a_schedule_that_cron_would_read_otherwise_has_a_warning(string cron, bool warns)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection([new("DAILY_CASE", "case"), new("DAILY_CRON", cron)]).Build();

        Assert.Equal(warns, DailySettings.Read(settings).CronWarning is not null);
    }

    private static DailyTimetable Timetable(string cron, string zone) =>
        new(CronExpression.Parse(cron), DateTimeZoneProviders.Tzdb[zone], daysAhead: 1);

    private static Instant At(string time) => InstantPattern.General.Parse(time).Value;
}

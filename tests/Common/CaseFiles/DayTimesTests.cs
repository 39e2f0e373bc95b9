using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Grid.Tests;

public class DayTimesTests
{
    [Theory]
    [InlineData(0, "2023-10-29T02:00+02:00")]
    [InlineData(1, "2023-10-29T02:00+01:00")]
    public void The_repeated_hour_is_told_apart_by_its_offset(int utcHour, string expected)
    {
        var start = Timestamp.FromDateTime(new DateTime(2023, 10, 29, utcHour, 0, 0, DateTimeKind.Utc));
        var day = new Day { TimeZone = "Europe/Brussels", Periods = { new Period { Start = start } } };
        Assert.Equal(expected, day.LocalStart(0));
    }
}

using System.Globalization;
using Headroom.Grid.Times;
using NodaTime;

namespace Headroom.Grid.Tests.Series;

/// <summary>Known instants across a change of the clocks are written as operators write them, and must come back.</summary>
public class ClockChangeTests
{
    private static readonly (string Zone, LocalDate Day)[] Changes =
    [
        ("Europe/Berlin", new(2023, 10, 29)), ("Europe/London", new(2023, 3, 26)), ("America/Chicago", new(2021, 11, 7)),
        ("America/New_York", new(2021, 3, 14)), ("Australia/Adelaide", new(2023, 4, 2)), ("America/Sao_Paulo", new(2018, 2, 17)),
    ];

    private static readonly Dictionary<string, Form> Forms = new()
    {
        ["local starts"] = new("time", row => Text(row.Start, "uuuu-MM-dd HH:mm")),
        ["twelve hours"] = new("time", row => Text(row.Start, "MMM d uuuu h:mm tt")),
        ["two-digit years"] = new("time", row => Text(row.Start, "dd'.'MM'.'yy HH:mm")),
        ["ranges"] = new("MTU", row => $"{Text(row.Start, "dd'.'MM'.'uuuu HH:mm")} - {Text(row.End, "dd'.'MM'.'uuuu HH:mm")}"),
        ["ranges like offsets"] = new("Date;Time", row => $"{Date(row)};{Text(row.Start, "HH:mm")}-{Text(row.End, "HH:mm")}"),
        ["from and to"] = new("Date;To;From", row => $"{Date(row)};{Text(row.End, "HH:mm")};{Text(row.Start, "HH:mm")}"),
        ["a column of offsets"] = new("Time Stamp;Time Zone", row => Text(row.Start, "uuuu-MM-dd HH:mm';'o<+HH:mm>")),
        ["published and UTC"] = new("Published;Local;UTC", row => $"2020-01-01 10:00;{Text(row.Start, "uuuu-MM-dd HH:mm")};{row.Start.ToDateTimeUtc():s}"),
        ["ends by the new clock"] = new("time", row => Text(row.End, "uuuu-MM-dd HH:mm"), TimeMarks.End),
        ["ends by the old clock"] = new("Interval Ending", row => $"{row.Start.ToDateTimeUnspecified().AddMinutes(row.Minutes):s}"),
        ["ends up to 24:00"] = new("Date;Time", row => $"{Date(row)};{row.EndOfClock / 60:00}:{row.EndOfClock % 60:00}"),
        ["hours and minutes"] = new("Date;HHMM", row => $"{Text(row.Start, "uuuuMMdd")};{(row.Start.Hour * 100) + row.Start.Minute}"),
        ["settlement periods"] = new("SETTLEMENT_DATE;SETTLEMENT_PERIOD", row => $"{Text(row.Start, "dd-MMM-uuuu")};{row.Elapsed + 1}"),
        ["local and UTC ends"] = new("Interval;GMTIntervalEnd", row => $"{Text(row.End, "uuuu-MM-dd HH:mm")};{row.End.ToDateTimeUtc():s}"),
        ["hour ending and interval"] = new("Day;HE;Interval", row => $"{Date(row)};{row.Start.Hour + 1};{(row.Start.Minute / row.Minutes) + 1}"),
        ["a column for each part"] = new("Year;Month;Day;Hour;Minute", row => Text(row.Start, "uuuu';'M';'d';'H';'m")),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_interval_comes_back_in_either_direction(string name)
    {
        var form = Forms[name];
        foreach (var ((zone, day), minutes, newestFirst) in
            from change in Changes from minutes in new[] { 15, 60 } from newestFirst in new[] { false, true } select (change, minutes, newestFirst))
        {
            var rows = Rows(DateTimeZoneProviders.Tzdb[zone], day, minutes);
            var lines = rows.Select((row, index) => $"{form.Write(row)};{index}");
            var reading = Export.Read((newestFirst ? lines.Reverse() : lines).Prepend($"{form.Heading};v"), Export.In(zone, form.Marks));
            Assert.Equal(rows.Select(row => row.Start.ToInstant().ToUnixTimeSeconds()), reading.Samples.StartUnixS);
            Assert.Equal(rows.Select((_, index) => (double)index), reading.Samples.Values);
            Assert.Empty(reading.Warnings);
        }
    }

    [Theory]
    [InlineData("1 2 25 3")]
    [InlineData("01 02 02X 03")]
    [InlineData("HE1 HE2 HE2* HE3")]
    public void Markets_number_the_repeated_hour_in_their_own_ways(string first)
    {
        var hours = first.Split(' ').Concat(Enumerable.Range(4, 21).Select(hour => $"{hour}"));
        var samples = Export.Read(hours.Select((hour, index) => $"2021-11-07,{hour},{index}").Prepend("Date,Hour,v"), Export.In("America/Chicago")).Samples;
        Assert.Equal(("2021-11-07T05:00", "2021-11-08T05:00"), (Export.Utc(samples.StartUnixS[0]), Export.Utc(samples.StartUnixS[^1])));
        Assert.Equal(Enumerable.Range(0, 25).Select(index => (double)index), samples.Values);
    }

    [Theory]
    [InlineData("2B:00 2A:00 2B:30 2A:30", new[] { 1.0, 3, 0, 2 })]
    [InlineData("02:00 02:00 02:30 02:30", new[] { 0.0, 2, 1, 3 })]
    [InlineData("02:30 02:00 02:30 03:00", new[] { 0.0, 1, 2, 3 })]
    public void The_repeated_hour_is_sorted_out_by_letters_pairs_or_order(string clocks, double[] expected) => Assert.Equal(
        expected, Export.Read(clocks.Split(' ').Select((clock, index) => $"29.10.2023 {clock},{index}").Prepend("time,v"), Export.In("Europe/Berlin")).Samples.Values);

    [Fact]
    public void A_date_on_the_first_row_only_holds_for_the_day()
    {
        var lines = Enumerable.Range(1, 100).Select(position => $"{(position == 1 ? "2006-10-29" : "")};{position};{position};;");
        var samples = Export.Read(["Wind;;;", "Datum;Position;v;", .. lines], Export.In("Europe/Berlin")).Samples;
        Assert.Equal(("2006-10-28T22:00", "2006-10-29T22:45"), (Export.Utc(samples.StartUnixS[0]), Export.Utc(samples.StartUnixS[99])));
    }

    [Fact]
    public void Seconds_are_averaged_across_the_repeated_hour()
    {
        var start = Instant.FromUtc(2023, 10, 28, 23, 0).InZone(DateTimeZoneProviders.Tzdb["Europe/Berlin"]);
        var lines = Enumerable.Range(0, 4 * 900).Select(i => $"{Text(start.PlusSeconds(4 * i), "uuuu-MM-dd HH:mm:ss")},{i}").ToList();
        lines.Insert(10, lines[10]);
        var samples = Export.Read(lines.Prepend("time,v"), Export.In("Europe/Berlin"), intervalMinutes: 15).Samples;
        Assert.Equal(Enumerable.Range(0, 16).Select(quarter => (225.0 * quarter) + 112), samples.Values);
        Assert.Equal(1, samples.Duplicates);
    }

    private static List<Row> Rows(DateTimeZone zone, LocalDate day, int minutes)
    {
        var rows = new List<Row>();
        for (var start = zone.AtStartOfDay(day.PlusDays(-1)); start.Date <= day.PlusDays(1); start = start.PlusMinutes(minutes))
        {
            rows.Add(new Row(start, minutes, (int)(start - zone.AtStartOfDay(start.Date)).TotalMinutes / minutes));
        }

        return rows;
    }

    private static string Text(ZonedDateTime time, string pattern) => time.ToString(pattern, CultureInfo.InvariantCulture);

    private static string Date(Row row) => Text(row.Start, "uuuu-MM-dd");

    private sealed record Form(string Heading, Func<Row, string> Write, TimeMarks? Marks = null);

    private sealed record Row(ZonedDateTime Start, int Minutes, int Elapsed)
    {
        public ZonedDateTime End => Start.PlusMinutes(Minutes);

        public int EndOfClock => (Start.Hour * 60) + Start.Minute + Minutes;
    }
}

using Headroom.Grid.Input;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>Times of day given as numbers: hours from 0 or from 1, settlement periods, or "0015" for a quarter past midnight.</summary>
internal sealed class NumberedPeriods(string heading, bool countsHours, string? withinHourHeading)
{
    private static readonly int[] PeriodsPerDay = [24, 48, 96, 144, 288];

    private readonly Dictionary<(int, int, int), int> lastOfDate = [];
    private readonly HashSet<(int, int, int)> datesWithHour25InPlace = [];
    private int lowest = int.MaxValue;
    private int highest;
    private int highestWithinHour;
    private int previous;
    private int repeatedHour;
    private int perDay;
    private bool fromOne;

    /// <summary>Whether the numbers count periods, so that each names a whole interval and not one of its ends.</summary>
    public bool NamesIntervals => fromOne;

    private bool IsHoursAndMinutes => highest > PeriodsPerDay[^1] + 12;

    public void Add(Stamp date, int number, int withinHour)
    {
        (lowest, highest) = (Math.Min(lowest, number), Math.Max(highest, number));
        highestWithinHour = Math.Max(highestWithinHour, withinHour);
        lastOfDate[date.Date] = Math.Max(number, lastOfDate.GetValueOrDefault(date.Date));
        if (number == 25 && previous is 2 or 3)
        {
            // Some markets call the repeated hour 25, and list it where it falls.
            datesWithHour25InPlace.Add(date.Date);
            repeatedHour = previous;
        }

        previous = number;
    }

    public void Decide(TimeMarks? marks, string file, Findings findings)
    {
        if (IsHoursAndMinutes)
        {
            findings.Infer(file, $"{Quote(heading)} is read as hours and minutes");
            return;
        }

        var count = highest + (lowest == 0 ? 1 : 0);
        perDay = countsHours && count <= 25
            ? 24
            : Array.Find(PeriodsPerDay, periods => Math.Abs(count - periods) <= periods / 24);
        if (perDay == 0)
        {
            throw Findings.Refusal(
                file, 0, heading, $"runs from {lowest} to {highest}, which does not show how long a period is; the file needs a whole day");
        }

        fromOne = lowest > 0 && (highest >= 24 || marks == TimeMarks.End || !countsHours);
        if (lowest > 0 && !fromOne && marks is null)
        {
            throw Findings.Refusal(file, 0, heading, $"has neither an hour 0 nor an hour 24; set {Setting("time_marks")} to start or end");
        }

        findings.Infer(
            file, $"{Quote(heading)} numbers each day's periods of {Span(Stamp.SecondsPerDay / perDay)} from {(fromOne ? 1 : 0)}");
    }

    /// <summary>The date with its time of day; null if the day has no such period.</summary>
    public Stamp? Place(Stamp date, int day, int number, int withinHour, DateTimeZone zone)
    {
        if (IsHoursAndMinutes)
        {
            return number % 100 < 60 && number <= 2400 ? date with { ClockS = (number / 100 * 3600) + (number % 100 * 60) } : null;
        }

        var lengthS = Stamp.SecondsPerDay / perDay;
        var inPlace = perDay == 24 && datesWithHour25InPlace.Contains(date.Date);
        var first = fromOne ? 1 : 0;
        var sinceMidnightS = (((inPlace && number == 25 ? repeatedHour : number) - first) * lengthS) + WithinHourS(withinHour);
        var midnight = zone.AtStartOfDay(Stamp.DateOf(day)).ToInstant();
        var dayS = (long)(zone.AtStartOfDay(Stamp.DateOf(day + 1)).ToInstant() - midnight).TotalSeconds;

        // On a day of 23 or 25 hours, numbers that end at the day's own count are elapsed time; otherwise they are the clock's.
        if (dayS != Stamp.SecondsPerDay && !inPlace && (lastOfDate.GetValueOrDefault(date.Date) + 1 - first) * (long)lengthS == dayS)
        {
            return Stamp.OfSeconds(midnight.ToUnixTimeSeconds() + sinceMidnightS) with { OffsetS = 0 };
        }

        // The extra hour may be named after the hour before it, which the clocks do not repeat.
        bool IsRepeated(int clockS) => zone.MapLocal(Stamp.DateOf(day).AtMidnight().PlusSeconds(clockS)).Count == 2;
        sinceMidnightS += date.IsLettered && !IsRepeated(sinceMidnightS) && IsRepeated(sinceMidnightS + 3600) ? 3600 : 0;
        return sinceMidnightS is >= 0 and < Stamp.SecondsPerDay || (!fromOne && sinceMidnightS == Stamp.SecondsPerDay)
            ? date with { ClockS = sinceMidnightS }
            : null;
    }

    private int WithinHourS(int number) =>
        withinHourHeading is null ? 0
        : Headings.IsMinute(withinHourHeading) ? number * 60
        : (number - 1) * 3600 / Math.Max(highestWithinHour, 1);
}

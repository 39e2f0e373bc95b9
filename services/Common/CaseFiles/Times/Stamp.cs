using NodaTime;

namespace Headroom.Grid.Times;

/// <summary>A time as it is written, before the order of its date or its zone is known.</summary>
internal record struct Stamp
{
    public const int SecondsPerDay = 86_400;
    private const int UnixEpochDayNumber = 719_162;

    /// <summary>The date's numbers in the order written; all 0 if there is no date.</summary>
    public (int First, int Second, int Third) Date { get; set; }

    /// <summary>Null where the text leaves it open.</summary>
    public DateOrder? Order { get; set; }

    /// <summary>The date is written with points, as only those who put the day first do.</summary>
    public bool Dotted { get; set; }

    /// <summary>Seconds after midnight, up to and including 24:00.</summary>
    public int? ClockS { get; set; }

    /// <summary>Half a second or more follows <see cref="ClockS"/>, as in a spreadsheet's 00:14:59.999.</summary>
    public bool RoundsUp { get; set; }

    public int? OffsetS { get; set; }

    public DateTimeZone? Zone { get; set; }

    public ZoneAbbreviation? Abbreviation { get; set; }

    /// <summary>Which pass of a repeated hour, where the text says: German exports write 2A and 2B.</summary>
    public bool? SecondPass { get; set; }

    /// <summary>The text gave "from - to", and this is the start.</summary>
    public bool IsRange { get; set; }

    /// <summary>The hour's number bears a letter, as the 2A that some operators put between hours 2 and 3 on the longest day.</summary>
    public bool IsLettered { get; set; }

    public readonly bool HasDate => Date != default;

    /// <summary>It states no zone of its own.</summary>
    public readonly bool IsLocal => OffsetS is null && Zone is null && Abbreviation is null;

    public readonly bool IsHour24 => ClockS == SecondsPerDay;

    public static Stamp OfSeconds(long sinceEpochS)
    {
        var time = DateTime.UnixEpoch.AddSeconds(sinceEpochS);
        return new Stamp
        {
            Date = (time.Year, time.Month, time.Day),
            Order = DateOrder.YearFirst,
            ClockS = (int)time.TimeOfDay.TotalSeconds,
        };
    }

    public static LocalDate DateOf(int day) => LocalDate.FromDateOnly(DateOnly.FromDayNumber(day + UnixEpochDayNumber));

    /// <summary>Seconds since 1970 on the stamp's own clock, or null if there is no such date.</summary>
    public readonly long? LocalS(DateOrder order) => ((long?)Day(order) * SecondsPerDay) + (ClockS ?? 0) + (RoundsUp ? 1 : 0);

    /// <summary>Days since 1970, or null if there is no such date. The order applies only where the text leaves it open.</summary>
    public readonly int? Day(DateOrder order)
    {
        var (year, month, day) = (Order ?? order) switch
        {
            DateOrder.DayFirst => (Date.Third, Date.Second, Date.First),
            DateOrder.MonthFirst => (Date.Third, Date.First, Date.Second),
            _ => Date,
        };
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        return year is >= 1900 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber - UnixEpochDayNumber
            : null;
    }
}

using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Grid;
using Headroom.Grid.Schedules;
using Headroom.Grid.Times;
using Headroom.V1;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Parsing;

/// <summary>Times that an operator gives for a day: "14:00", or a date and time in ISO 8601. Without an offset they are local.</summary>
internal static class GivenTimes
{
    private static readonly string[] Local = ["yyyy-MM-dd'T'H:mm", "yyyy-MM-dd'T'H:mm:ss", "yyyy-MM-dd'T'H:mm:ss.FFFFFFF"];
    private static readonly string[] WithOffset = [.. Local.SelectMany(format => new[] { $"{format}zzz", $"{format}'Z'" })];

    /// <exception cref="InputException">It is no time, or one that the clocks skip or repeat.</exception>
    public static Timestamp Parse(string text, Day day, string field) => Parse(text, day.Date, day.TimeZone, field);

    /// <inheritdoc cref="Parse(string, Day, string)"/>
    public static Timestamp Parse(string text, string date, string zone, string field)
    {
        var stamp = text.Trim().Replace(' ', 'T');
        stamp = stamp.Contains('T', StringComparison.Ordinal) ? stamp : $"{date}T{stamp}";
        if (stamp == $"{date}T24:00")
        {
            return Dates.End(date, zone).ToTimestamp();
        }

        if (DateTimeOffset.TryParseExact(stamp, WithOffset, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            return time.ToTimestamp();
        }

        if (!DateTime.TryParseExact(stamp, Local, CultureInfo.InvariantCulture, DateTimeStyles.None, out var local)
            || local.Year is < 1900 or > 2200)
        {
            throw new InputException(field, $"must be a time such as 14:00 or {date}T14:00+02:00, not {Quote(text)}");
        }

        var mapped = DateTimeZoneProviders.Tzdb[zone].MapLocal(LocalDateTime.FromDateTime(local));
        return mapped.Count switch
        {
            1 => mapped.Single().ToDateTimeOffset().ToTimestamp(),
            0 => throw new InputException(field, $"the clocks in {zone} skip {Quote(text)}"),
            _ => throw new InputException(
                field,
                $"{Quote(text)} comes twice in {zone}; add its offset, {mapped.First().Offset:m} or {mapped.Last().Offset:m}"),
        };
    }

    /// <summary>The words, and the date in 9999, for an end that is not known yet.</summary>
    public static bool IsOpen(string text) => text.Trim().ToLowerInvariant() is "open" or "none" || RecordTimes.IsNever(text.Trim());

    /// <summary>A time of day that does not come after the start is on the next day: 22:00 to 02:00 is tonight.</summary>
    public static Timestamp ParseEnd(string text, Timestamp start, Day day, string field)
    {
        var date = Dates.Of(start.ToDateTimeOffset(), day.TimeZone);
        var end = Parse(text, string.CompareOrdinal(date, day.Date) > 0 ? date : day.Date, day.TimeZone, field);
        return end > start ? end : Parse(text, Dates.After(date), day.TimeZone, field);
    }

    /// <summary>The published period that starts at this time.</summary>
    public static int PeriodAt(string text, Day day, string field)
    {
        var time = Parse(text, day, field);
        var period = day.PeriodUnderWay(time.ToDateTimeOffset())
            ?? throw new InputException(field, $"{Quote(text)} is not within the run's day, {day.Date}");
        return day.Periods[period].Start.Equals(time)
            ? period
            : throw new InputException(
                field,
                $"{Quote(text)} is not the start of a period; "
                + $"the one under way starts at {day.LocalStart(period)} and lasts {day.PeriodMinutes} minutes");
    }
}

using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Pipeline;
using Headroom.Grid;
using Headroom.V1;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Replanning;

/// <summary>Times that an operator gives for a day: "14:00", or a date and time in ISO 8601. Without an offset they are local.</summary>
internal static class GivenTimes
{
    private static readonly string[] Local = ["yyyy-MM-dd'T'H:mm", "yyyy-MM-dd'T'H:mm:ss", "yyyy-MM-dd'T'H:mm:ss.FFFFFFF"];
    private static readonly string[] WithOffset = [.. Local.SelectMany(format => new[] { $"{format}zzz", $"{format}'Z'" })];

    /// <exception cref="InputException">It is no time, or one that the clocks skip or repeat.</exception>
    public static Timestamp Parse(string text, Day day, string field)
    {
        var stamp = text.Trim().Replace(' ', 'T');
        stamp = stamp.Contains('T', StringComparison.Ordinal) ? stamp : $"{day.Date}T{stamp}";
        if (stamp == $"{day.Date}T24:00")
        {
            return new Timestamp { Seconds = day.Periods[0].Start.Seconds + (60L * day.PeriodMinutes * day.PublishedPeriods) };
        }

        if (DateTimeOffset.TryParseExact(stamp, WithOffset, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            return time.ToTimestamp();
        }

        if (!DateTime.TryParseExact(stamp, Local, CultureInfo.InvariantCulture, DateTimeStyles.None, out var local)
            || local.Year is < 1900 or > 2200)
        {
            throw new InputException(field, $"must be a time such as 14:00 or {day.Date}T14:00+02:00, not {Quote(text)}");
        }

        var mapped = day.Zone().MapLocal(LocalDateTime.FromDateTime(local));
        return mapped.Count switch
        {
            1 => mapped.Single().ToDateTimeOffset().ToTimestamp(),
            0 => throw new InputException(field, $"the clocks in {day.TimeZone} skip {Quote(text)}"),
            _ => throw new InputException(
                field,
                $"{Quote(text)} comes twice in {day.TimeZone}; add its offset, {mapped.First().Offset:m} or {mapped.Last().Offset:m}"),
        };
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

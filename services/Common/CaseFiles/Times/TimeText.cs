using Headroom.Grid.Tables;

namespace Headroom.Grid.Times;

/// <summary>Scans a date, a time of day or both, with any zone, or a range of two such.</summary>
internal static class TimeText
{
    private const int LongestText = 120;
    private const int SpreadsheetDayOfUnixEpoch = 25_569;

    /// <param name="text">One cell.</param>
    /// <param name="dashIsRange">Whether "06:00-07:00" is an hour, rather than six o'clock at seven hours behind UTC.</param>
    public static Stamp? Parse(ReadOnlySpan<char> text, bool dashIsRange = false)
    {
        if (text.IsEmpty || text.Length > LongestText)
        {
            return null;
        }

        var cursor = new TextCursor(text.TrimStart("'["));
        if (!TryTakeOne(ref cursor, dashIsRange, out var start))
        {
            return Counted(text);
        }

        if (cursor.Rest.IsEmpty)
        {
            return start;
        }

        var joined = cursor.TakeRangeMark() || cursor.Take('/') || cursor.TakeWord("to", "bis");
        cursor.Skip();
        if (!joined || !TryTakeOne(ref cursor, dashIsRange, out var end) || !cursor.Rest.IsEmpty || (start.ClockS is null && !end.HasDate))
        {
            return null;
        }

        start.IsRange = true;
        if (start is { OffsetS: null, Zone: null, Abbreviation: null })
        {
            // A zone written once, at the end. The clocks may change within the range, so a name gives the zone and not the offset.
            (start.OffsetS, start.Zone) = (end.OffsetS, end.Zone);
            start.Abbreviation = end.Abbreviation is { } name ? name with { OffsetS = null } : null;
        }

        return start;
    }

    private static bool TryTakeOne(ref TextCursor text, bool dashIsRange, out Stamp stamp)
    {
        stamp = default;
        var start = text;
        if (DateText.TryTake(ref text, ref stamp) && (stamp.Order is null || stamp.Day(default) is not null))
        {
            text.Skip(",_:T");
            text.TakeWord("at", "t", "HE", "H", "Hour", "kl", "klo");
            text.Skip();

            // "02/05/2023 - 14:00" is a date and its time, not a range.
            var afterDash = text.Rest is ['-' or '–', .. var rest] ? rest.TrimStart() : [];
            text.Rest = afterDash is [_, ':' or 'h', ..] or [_, _, ':' or 'h', ..] ? afterDash : text.Rest;
        }
        else
        {
            text = start;
            stamp = default;
        }

        if (char.IsAsciiDigit(text.Next) ? !ClockText.TryTake(ref text, ref stamp) : !stamp.HasDate)
        {
            return false;
        }

        ZoneText.Take(ref text, dashIsRange, ref stamp);
        return stamp.ClockS is not null || stamp.OffsetS is null or 0;
    }

    // Unix time in seconds or milliseconds, or a spreadsheet's count of days; each only for the years in which it can be told
    // from the others.
    private static Stamp? Counted(ReadOnlySpan<char> text) => NumberText.ParseEither(text) switch
    {
        >= 30_000 and < 80_000 and var days => Stamp.OfSeconds((long)Math.Round((days - SpreadsheetDayOfUnixEpoch) * Stamp.SecondsPerDay)),
        >= 6e8 and < 1.9e9 and var seconds => Stamp.OfSeconds((long)Math.Round(seconds)) with { OffsetS = 0 },
        >= 6e11 and < 4e12 and var milliseconds => Stamp.OfSeconds((long)Math.Round(milliseconds / 1000)) with { OffsetS = 0 },
        _ => null,
    };
}

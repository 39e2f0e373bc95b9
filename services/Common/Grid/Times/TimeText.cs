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

        var joined = cursor.Take('-') || cursor.Take('–') || cursor.Take('—') || cursor.Take('/') || cursor.Take('~') || cursor.TakeWord("to", "bis");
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

    /// <summary>The stamp in the zone that a cell of its own names; null if the cell names none.</summary>
    public static Stamp? WithZone(Stamp stamp, ReadOnlySpan<char> cell)
    {
        var text = new TextCursor(cell);
        TakeZone(ref text, dashIsRange: false, ref stamp);
        return text.Rest.IsEmpty ? stamp : null;
    }

    // Takes whatever names a zone or a pass of the repeated hour, and stops at anything else.
    private static void TakeZone(ref TextCursor text, bool dashIsRange, ref Stamp stamp)
    {
        for (text.Skip("()[]*"); !text.Rest.IsEmpty; text.Skip("()[]*"))
        {
            if (text.Rest is ['+' or '-' or '−', >= '0' and <= '9', ..] && !(dashIsRange && text.Next == '-'))
            {
                if (!TryTakeOffset(ref text, ref stamp))
                {
                    return;
                }
            }
            else if (text.TakeWord("Z", "UTC", "GMT"))
            {
                stamp.OffsetS ??= 0;
            }
            else if (text.PeekWord() is "A" or "B")
            {
                stamp.SecondPass = !text.Take('A') && text.Take('B');
            }
            else if (!text.TakeWord("DST", "X", "Uhr", "h") && !TryTakeZoneName(ref text, ref stamp))
            {
                return;
            }
        }
    }

    private static bool TryTakeOne(ref TextCursor text, bool dashIsRange, out Stamp stamp)
    {
        stamp = default;
        var start = text;
        if (DateText.TryTake(ref text, ref stamp) && (stamp.Order is null || stamp.Day(default) is not null))
        {
            text.Skip(",_:T");
            text.TakeWord("at", "t", "HE");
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

        if (char.IsAsciiDigit(text.Next) ? !TryTakeClock(ref text, ref stamp) : !stamp.HasDate)
        {
            return false;
        }

        TakeZone(ref text, dashIsRange, ref stamp);
        return stamp.ClockS is not null || stamp.OffsetS is null or 0;
    }

    private static bool TryTakeClock(ref TextCursor text, ref Stamp stamp)
    {
        var compact = text.DigitsAhead is 4 or 6 && stamp.HasDate;
        var (hour, minute, second) = (text.TakeNumber(2), 0, 0);
        if (text.Rest is ['A' or 'B', ':', ..])
        {
            stamp.SecondPass = !text.Take('A') && text.Take('B');
        }

        var hasMinutes = compact || TakeClockSeparator(ref text, stamp.HasDate);
        if (hasMinutes)
        {
            minute = text.TakeNumber(2);
            second = (compact ? text.DigitsAhead == 2 : TakeClockSeparator(ref text, allowPoint: true)) ? text.TakeNumber(2) : 0;
        }

        if (hasMinutes && text.Rest is ['.' or ',', >= '0' and <= '9' and var tenths, ..])
        {
            stamp.RoundsUp = tenths >= '5';
            text.Rest = text.Rest[1..];
            text.Rest = text.Rest[text.DigitsAhead..];
        }

        var stray = text.DigitsAhead > 0;
        var afternoon = TakeHalfOfDay(ref text);
        if (stray || minute > 59 || second > 59 || (afternoon is not null && hour > 12) || !(hasMinutes || stamp.HasDate || afternoon is not null))
        {
            return false;
        }

        hour = afternoon is { } pm ? (hour % 12) + (pm ? 12 : 0) : hour;
        stamp.ClockS = (hour * 3600) + (minute * 60) + second;
        return stamp.ClockS <= Stamp.SecondsPerDay;
    }

    private static bool TakeClockSeparator(ref TextCursor text, bool allowPoint) =>
        text.Rest is [var mark, >= '0' and <= '9', >= '0' and <= '9', ..] && (mark is ':' or 'h' || (mark == '.' && allowPoint)) && text.Take(mark);

    private static bool? TakeHalfOfDay(ref TextCursor text)
    {
        text.Skip();
        var length = text.Rest switch
        {
            ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..] when text.PeekWord().Length == 2 => 2,
            ['a' or 'A' or 'p' or 'P', '.', 'm' or 'M', '.', ..] => 4,
            _ => 0,
        };
        var afternoon = length == 0 ? (bool?)null : text.Next is 'p' or 'P';
        text.Rest = text.Rest[length..];
        return afternoon;
    }

    private static bool TryTakeOffset(ref TextCursor text, ref Stamp stamp)
    {
        var ahead = new TextCursor(text.Rest[1..]);
        var hours = ahead.TakeNumber(ahead.DigitsAhead == 3 ? 1 : 2);
        var minutes = ahead.Take(':') || ahead.DigitsAhead > 0 ? ahead.TakeNumber(2) : 0;
        if (hours > 14 || minutes is not (0 or 30 or 45) || ahead.DigitsAhead > 0 || ahead.Next is '.' or ':')
        {
            return false;
        }

        stamp.OffsetS = ((hours * 3600) + (minutes * 60)) * (text.Next == '+' ? 1 : -1);
        text = ahead;
        return true;
    }

    private static bool TryTakeZoneName(ref TextCursor text, ref Stamp stamp)
    {
        var word = text.PeekWord();
        if (Zones.Abbreviation(word) is { } abbreviation)
        {
            text.Rest = text.Rest[word.Length..];
            var pair = new TextCursor(text.Rest);
            if (pair.Take('/') && Zones.Abbreviation(pair.PeekWord()) is not null)
            {
                abbreviation = abbreviation with { OffsetS = null };
                text.Rest = pair.Rest[pair.PeekWord().Length..];
            }

            stamp.Abbreviation = abbreviation;
            return true;
        }

        var name = text.Rest.IndexOfAny(" ])") is >= 0 and var end ? text.Rest[..end] : text.Rest;
        if (word.IsEmpty || !name.Contains('/') || Zones.Find(name.ToString()) is not { } zone)
        {
            return false;
        }

        text.Rest = text.Rest[name.Length..];
        stamp.Zone = zone;
        return true;
    }

    // Unix time in seconds or milliseconds, or a spreadsheet's count of days; each only for the years in which it can be told from the others.
    private static Stamp? Counted(ReadOnlySpan<char> text) => NumberText.ParseEither(text) switch
    {
        >= 30_000 and < 80_000 and var days => Stamp.OfSeconds((long)Math.Round((days - SpreadsheetDayOfUnixEpoch) * Stamp.SecondsPerDay)),
        >= 6e8 and < 1.9e9 and var seconds => Stamp.OfSeconds((long)Math.Round(seconds)) with { OffsetS = 0 },
        >= 6e11 and < 4e12 and var milliseconds => Stamp.OfSeconds((long)Math.Round(milliseconds / 1000)) with { OffsetS = 0 },
        _ => null,
    };
}

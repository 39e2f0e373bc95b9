namespace Headroom.Grid.Times;

/// <summary>Scans a time of day: 14:30, 14:30:00.5, 14h30, 2:30 p.m., 2A:00, 24:00.</summary>
internal static class ClockText
{
    public static bool TryTake(ref TextCursor text, ref Stamp stamp)
    {
        var compact = text.DigitsAhead is 4 or 6 && stamp.HasDate;
        var (hour, minute, second) = (text.TakeNumber(2), 0, 0);
        if (text.Rest is ['A' or 'B', ':', ..])
        {
            stamp.SecondPass = !text.Take('A') && text.Take('B');
        }

        var hasMinutes = compact || TakeSeparator(ref text, stamp.HasDate);
        if (hasMinutes)
        {
            minute = text.TakeNumber(2);
            second = (compact ? text.DigitsAhead == 2 : TakeSeparator(ref text, allowPoint: true)) ? text.TakeNumber(2) : 0;
        }

        if (hasMinutes && text.Rest is ['.' or ',', >= '0' and <= '9' and var tenths, ..])
        {
            stamp.RoundsUp = tenths >= '5';
            text.Rest = text.Rest[1..];
            text.Rest = text.Rest[text.DigitsAhead..];
        }

        var stray = text.DigitsAhead > 0;
        var afternoon = TakeHalfOfDay(ref text);
        if (stray || minute > 59 || second > 59 || (afternoon is not null && hour > 12)
            || !(hasMinutes || stamp.HasDate || afternoon is not null))
        {
            return false;
        }

        hour = afternoon is { } pm ? (hour % 12) + (pm ? 12 : 0) : hour;
        stamp.ClockS = (hour * 3600) + (minute * 60) + second;
        return stamp.ClockS <= Stamp.SecondsPerDay;
    }

    private static bool TakeSeparator(ref TextCursor text, bool allowPoint) =>
        text.Rest is [var mark, >= '0' and <= '9', >= '0' and <= '9', ..]
            && (mark is ':' or 'h' or '時' or '时' or '시' || (mark == '.' && allowPoint))
            && text.Take(mark);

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
}

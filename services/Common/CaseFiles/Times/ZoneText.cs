namespace Headroom.Grid.Times;

/// <summary>Scans what follows a time: Z, +02:00, UTC+1, (CEST), [Europe/Berlin].</summary>
internal static class ZoneText
{
    /// <summary>The stamp in the zone that a cell of its own names; null if the cell names none.</summary>
    public static Stamp? Apply(Stamp stamp, ReadOnlySpan<char> cell)
    {
        var text = new TextCursor(cell);
        Take(ref text, dashIsRange: false, ref stamp);
        return text.Rest.IsEmpty ? stamp : null;
    }

    /// <summary>Takes whatever names a zone or a pass of the repeated hour, and stops at anything else.</summary>
    public static void Take(ref TextCursor text, bool dashIsRange, ref Stamp stamp)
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
            else if (!text.TakeWord("DST", "X", "分", "분") && !HourText.TakeHourWord(ref text) && !TryTakeZoneName(ref text, ref stamp))
            {
                return;
            }
        }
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

        // Compact stamps drop the last letter: AD is ADT.
        if ((StatedZones.Abbreviation(word) ?? (word is [_, 'D' or 'S'] ? StatedZones.Abbreviation($"{word}T") : null)) is { } abbreviation)
        {
            text.Rest = text.Rest[word.Length..];
            var pair = new TextCursor(text.Rest);
            if (pair.Take('/') && StatedZones.Abbreviation(pair.PeekWord()) is not null)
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
}

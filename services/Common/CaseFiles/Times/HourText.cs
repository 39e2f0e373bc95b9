namespace Headroom.Grid.Times;

/// <summary>Scans the number of an hour or a period, with any word around it: 7, HE07, 7 h, 7 Uhr, 7時, Period 7, 02X, 07 - 08.</summary>
internal static class HourText
{
    /// <summary>The number in "7", "07", "HE07", "7 h", "7時", "02X" or "07 - 08"; null for anything else.</summary>
    public static int? Numbered(ReadOnlySpan<char> cell) => Parse(cell, out _);

    /// <param name="saysHour">Whether a word says that the number is an hour.</param>
    public static int? Parse(ReadOnlySpan<char> cell, out bool saysHour)
    {
        var text = new TextCursor(cell.EndsWith(".0") ? cell[..^2] : cell);
        saysHour = TakeHourWord(ref text) || text.TakeWord("HE");
        text.TakeWord("Ending", "Period", "SP", "P", "Q", "Block", "第");
        text.Skip("_");
        var number = text.TakeNumber(4);
        text.Skip("*.ªº");
        text.TakeWord("st", "nd", "rd", "th");
        saysHour |= TakeHourWord(ref text);
        text.TakeWord("X", "A", "B", "DST");
        if (text.TakeRangeMark())
        {
            text.Skip();
            var end = text.TakeNumber(2);
            saysHour |= TakeHourWord(ref text);
            number = end >= 0 && end % 24 == (number + 1) % 24 ? number : -1;
        }

        return number >= 0 && text.Rest.IsEmpty ? number : null;
    }

    /// <summary>Takes a word for "hour" or "o'clock", and the spaces around it.</summary>
    public static bool TakeHourWord(ref TextCursor text)
    {
        text.Skip();
        var found = text.TakeWord(
            "h", "hr", "hrs", "hs", "hour", "hours", "Uhr", "Std", "Stunde", "heure", "heures", "hora", "horas", "ora", "ore", "uur", "u",
            "godz", "hod", "kl", "klo", "ч", "час", "時", "時台", "时", "点", "點", "시");
        text.Skip(found ? "." : "");
        return found;
    }
}

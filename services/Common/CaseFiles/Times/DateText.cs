namespace Headroom.Grid.Times;

/// <summary>Scans a date: 2023-05-02, 20230502, 2.5.2023, 5/2/23, 02-May-23, "Tuesday, May 2nd, 2023".</summary>
internal static class DateText
{
    private const string Separators = "-/.,年月년월";

    // English, German, French, Spanish, Dutch, Italian and Portuguese. Any start of three letters or more will do.
    private static readonly string[][] Months = [.. new[]
    {
        "january januar janvier enero januari gennaio janeiro jänner", "february februar février febrero februari febbraio fevereiro",
        "march märz mrz mars marzo maart mrt março", "april avril abril aprile", "may mai mayo mei maggio maio",
        "june juni juin junio giugno junho", "july juli juillet julio luglio julho", "august août agosto augustus",
        "september septembre septiembre settembre setembro", "october oktober octobre octubre ottobre outubro",
        "november novembre noviembre novembro", "december dezember décembre diciembre dicembre dezembro",
    }.Select(names => names.Split(' '))];

    private static readonly string[] Weekdays =
        "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag sonntag".Split(' ');

    public static bool TryTake(ref TextCursor text, ref Stamp stamp)
    {
        if (char.IsLetter(text.Next) && Starts(text.PeekWord(), Weekdays, leastLetters: 2))
        {
            text.Rest = text.Rest[text.PeekWord().Length..];
            text.Skip(".,");
        }

        if (text.DigitsAhead is 8 or 10 or 12 or 14)
        {
            (stamp.Date, stamp.Order) = ((text.TakeNumber(4), text.TakeNumber(2), text.TakeNumber(2)), DateOrder.YearFirst);
            return stamp.Date.First >= 1900;
        }

        var first = TakePart(ref text, out var firstIsName);
        stamp.Dotted = text.Next == '.';
        var separated = TakeSeparator(ref text);
        var second = TakePart(ref text, out var secondIsName);
        separated &= TakeSeparator(ref text);
        var third = text.DigitsAhead <= 4 ? text.TakeNumber(4) : -1;
        _ = text.Take('日') || text.Take('일');
        stamp.Date = (first, second, third);
        stamp.Order = first > 31 ? DateOrder.YearFirst : firstIsName ? DateOrder.MonthFirst : secondIsName ? DateOrder.DayFirst : null;
        return first >= 0 && second > 0 && third >= 0 && (separated || firstIsName || secondIsName) && !(firstIsName && secondIsName);
    }

    private static bool TakeSeparator(ref TextCursor text)
    {
        var found = Separators.Contains(text.Next, StringComparison.Ordinal);
        text.Skip(Separators);
        return found;
    }

    private static int TakePart(ref TextCursor text, out bool isName)
    {
        isName = char.IsLetter(text.Next);
        if (!isName)
        {
            var number = text.DigitsAhead <= 4 ? text.TakeNumber(4) : -1;
            text.TakeWord("st", "nd", "rd", "th");
            return number;
        }

        var word = text.PeekWord();
        text.Rest = text.Rest[word.Length..];
        var month = -1;
        for (var i = 0; i < Months.Length; i++)
        {
            if (Starts(word, Months[i], leastLetters: 3))
            {
                // "jui" starts both juin and juillet.
                month = month == -1 ? i + 1 : -2;
            }
        }

        return month;
    }

    private static bool Starts(ReadOnlySpan<char> word, string[] names, int leastLetters)
    {
        foreach (var name in names)
        {
            if (word.Length >= leastLetters && name.AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}

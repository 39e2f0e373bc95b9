namespace Headroom.Grid.Times;

/// <summary>A position in a short text. Each Take moves past what it returns.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { get; set; } = text;

    public readonly char Next => Rest.IsEmpty ? '\0' : Rest[0];

    public readonly int DigitsAhead => Rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : Rest.Length;

    public bool Take(char letter)
    {
        var found = !Rest.IsEmpty && Rest[0] == letter;
        Rest = found ? Rest[1..] : Rest;
        return found;
    }

    public bool TakeRangeMark() => Take('-') || Take('–') || Take('—') || Take('~') || Take('～') || Take('〜');

    /// <summary>Moves past white space and any of these characters.</summary>
    public void Skip(string letters = "")
    {
        while (!Rest.IsEmpty && (char.IsWhiteSpace(Next) || letters.Contains(Next, StringComparison.Ordinal)))
        {
            Rest = Rest[1..];
        }
    }

    /// <summary>The value of up to this many digits; -1 if there are none.</summary>
    public int TakeNumber(int mostDigits)
    {
        var (value, count) = (0, 0);
        for (; count < mostDigits && count < Rest.Length && char.IsAsciiDigit(Rest[count]); count++)
        {
            value = (value * 10) + (Rest[count] - '0');
        }

        Rest = Rest[count..];
        return count == 0 ? -1 : value;
    }

    public readonly ReadOnlySpan<char> PeekWord()
    {
        var count = 0;
        while (count < Rest.Length && char.IsLetter(Rest[count]))
        {
            count++;
        }

        return Rest[..count];
    }

    /// <summary>Takes the next word if it is one of these, in any letter case.</summary>
    public bool TakeWord(params ReadOnlySpan<string> words)
    {
        var next = PeekWord();
        foreach (var word in next.IsEmpty ? [] : words)
        {
            if (next.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                Rest = Rest[next.Length..];
                return true;
            }
        }

        return false;
    }
}

using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>A line of a .raw or .dyr file, in Fortran's free format: commas or blanks part the fields, and a slash ends them.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Fields">Without quotes or padding. Two commas in a row leave an empty one.</param>
/// <param name="Comment">What follows the slash. Null if there is none.</param>
/// <param name="HasOpenQuote">Whether its last field lacks a closing quote.</param>
internal sealed record PsseLine(int Number, List<string> Fields, string? Comment, bool HasOpenQuote)
{
    public const int MostLines = 2_000_000;

    /// <summary>Without the empty fields that commas leave. A blank in quotes stays.</summary>
    public List<string> Written { get; private init; } = [];

    /// <summary>Every line but the column headings that start with "@!".</summary>
    public static IEnumerable<PsseLine> All(string text, string file)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Length > Limits.RowCharacters || number > MostLines)
            {
                throw Findings.Refusal(file, number, "",
                    $"the limit is {Count(MostLines, "line")}, each of at most {Count(Limits.RowCharacters, "character")}");
            }

            if (!line.AsSpan().TrimStart().StartsWith("@!"))
            {
                yield return Split(number, line);
            }
        }
    }

    private static PsseLine Split(int number, string line)
    {
        var (fields, written) = (new List<string>(), new List<string>());
        var awaitsField = true;
        for (var i = 0; i < line.Length; i++)
        {
            if (line[i] == '/')
            {
                return new PsseLine(number, fields, line[(i + 1)..], HasOpenQuote: false) { Written = written };
            }

            if (line[i] == ',')
            {
                fields.AddRange(awaitsField ? [""] : []);
                awaitsField = true;
            }
            else if (!char.IsWhiteSpace(line[i]))
            {
                var isQuoted = line[i] is '\'' or '"';
                var end = isQuoted ? ClosingQuote(line, i) : EndOfWord(line, i);
                if (end < 0)
                {
                    return new PsseLine(number, [.. fields, line[(i + 1)..].Trim()], null, HasOpenQuote: true) { Written = written };
                }

                fields.Add(line[(isQuoted ? i + 1 : i)..end].Trim());
                written.Add(fields[^1]);
                awaitsField = false;
                i = isQuoted ? end : end - 1;
            }
        }

        return new PsseLine(number, fields, null, HasOpenQuote: false) { Written = written };
    }

    // A name such as 'O'HARE' has a quote that is followed by a letter.
    private static int ClosingQuote(string line, int opening)
    {
        var end = line.IndexOf(line[opening], opening + 1);
        while (end >= 0 && end + 1 < line.Length && char.IsLetter(line[end + 1]))
        {
            end = line.IndexOf(line[opening], end + 1);
        }

        return end;
    }

    private static int EndOfWord(string line, int start)
    {
        var end = start;
        while (end < line.Length && line[end] is not (',' or '/' or '\'' or '"') && !char.IsWhiteSpace(line[end]))
        {
            end++;
        }

        return end;
    }
}

using System.Text;
using Headroom.Grid.Input;

namespace Headroom.Grid.Matpower;

/// <summary>Cuts MATLAB text into statements, without comments and with continued lines joined.</summary>
internal static class MatlabStatements
{
    /// <summary>Stands in a statement for a line break that does not end a row, so that lines can still be counted.</summary>
    public const char Continuation = '\v';

    public static IEnumerable<(int Line, string Text)> Split(string source, string file)
    {
        var statement = new StringBuilder();
        var (number, start, depth, blockComments) = (0, 0, 0, 0);
        using var reader = new StringReader(source);
        while (reader.ReadLine() is { } line)
        {
            number++;
            var opensComment = line.AsSpan().Trim() is "%{";
            if (opensComment || blockComments > 0)
            {
                blockComments += opensComment ? 1 : line.AsSpan().Trim() is "%}" ? -1 : 0;
                statement.Append(Continuation, statement.Length > 0 ? 1 : 0);
                continue;
            }

            var continued = false;
            for (var i = 0; i < line.Length && line[i] is not ('%' or '#'); i++)
            {
                var letter = line[i];
                continued = line.AsSpan(i).StartsWith("...");
                if (continued)
                {
                    break;
                }

                if (statement.Length == 0 && (char.IsWhiteSpace(letter) || letter is ';' or ','))
                {
                    continue;
                }

                start = statement.Length == 0 ? number : start;
                depth += letter switch { '[' or '{' or '(' => 1, ']' or '}' or ')' => -1, _ => 0 };
                if (depth is < 0 or > Limits.Nesting)
                {
                    var reason = depth < 0
                        ? $"'{letter}' closes no bracket"
                        : $"brackets are nested deeper than the limit of {Limits.Nesting}";
                    throw Findings.Refusal(file, number, "", reason);
                }

                if (OpensText(line, i))
                {
                    var end = EndOfText(line, i) ?? throw Findings.Refusal(file, number, "", "a text in quotes is not closed");
                    statement.Append(line, i, end + 1 - i);
                    i = end;
                }
                else if (depth == 0 && letter is (';' or ','))
                {
                    yield return (start, Take(statement));
                }
                else
                {
                    statement.Append(char.IsWhiteSpace(letter) ? ' ' : letter);
                }
            }

            if (statement.Length > 0 && (continued || depth > 0))
            {
                statement.Append(continued ? Continuation : '\n');
            }
            else if (statement.Length > 0)
            {
                yield return (start, Take(statement));
            }
        }

        if (statement.Length > 0)
        {
            throw Findings.Refusal(file, start, "", "the statement that starts here is not closed; the file may be cut short");
        }
    }

    /// <summary>The index of the closing quote, where a doubled quote stands for itself.</summary>
    public static int? EndOfText(string line, int opening)
    {
        var end = line.IndexOf(line[opening], opening + 1);
        while (end >= 0 && end + 1 < line.Length && line[end + 1] == line[opening])
        {
            end = line.IndexOf(line[opening], end + 2);
        }

        return end < 0 ? null : end;
    }

    // Straight after a value, an apostrophe transposes it.
    private static bool OpensText(string line, int i) =>
        line[i] == '"'
            || (line[i] == '\'' && (i == 0 || !(char.IsLetterOrDigit(line[i - 1]) || line[i - 1] is ']' or ')' or '}' or '.' or '_')));

    private static string Take(StringBuilder statement)
    {
        var text = statement.ToString().TrimEnd();
        statement.Clear();
        return text;
    }
}

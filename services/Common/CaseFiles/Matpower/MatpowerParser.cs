using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>Reads the literal tables of a MATPOWER file. It runs no MATLAB, so it refuses any statement that could change them.</summary>
internal static partial class MatpowerParser
{
    private const string SaveAdvice =
        "Headroom does not run MATLAB; write the case out with savecase(NAME, loadcase(FILE)) and use that file";
    private static readonly string[] NumericFields = ["baseMVA", "bus", "branch", "gen", "gencost", "dcline", "if", "if.map", "if.lims"];

    public static IReadOnlyList<string> TextFields { get; } = ["gen_name", "genfuel", "gentype"];

    public static MatpowerFile Read(string path, string name, Findings findings) =>
        Parse(TextFile.ReadAll(path, name, Limits.NetworkBytes, findings), name);

    public static MatpowerFile Parse(string source, string name)
    {
        var findings = new Findings();
        var fields = new Dictionary<string, List<MatpowerRow>>();
        var otherFields = new SortedSet<string>(StringComparer.Ordinal);
        HashSet<string> structures = ["mpc"];
        foreach (var (line, text) in MatlabStatements.Split(source, name).Where(statement => !Harmless().IsMatch(statement.Text)))
        {
            var assignment = Assignment().Match(text);
            var field = assignment.Groups["field"].Value;
            var numeric = NumericFields.Contains(field);
            var wanted = numeric || TextFields.Contains(field);
            if (assignment.Success && !wanted && !structures.Contains(field))
            {
                if (assignment.Groups["structure"].Success && !text.EndsWith("[]", StringComparison.Ordinal))
                {
                    otherFields.Add(field);
                }

                continue;
            }

            structures.Add(assignment.Groups["structure"].Value);
            var literal = wanted && assignment.Groups["index"].Length == 0 ? text[assignment.Length..] : "";
            if (literal is ['[', .., ']'] or ['{', .., '}'])
            {
                var linesBefore = assignment.ValueSpan.Count(MatlabStatements.Continuation);
                fields[field] = Rows(literal[1..^1], line + linesBefore, numeric, name, findings);
            }
            else if (TryNumber(literal, out var scalar))
            {
                fields[field] = [new MatpowerRow(line, [scalar], [])];
            }
            else if (numeric || !wanted)
            {
                findings.Problem(name, line, "", $"the statement {Quote(text)} may change the tables. {SaveAdvice}");
            }
        }

        findings.ThrowIfAny();
        return new MatpowerFile(name, fields) { OtherFields = otherFields };
    }

    private static List<MatpowerRow> Rows(string body, int line, bool numeric, string file, Findings findings)
    {
        var rows = new List<MatpowerRow>();
        var (values, texts, rowLine) = (new List<double>(), new List<string>(), line);
        for (var i = 0; i <= body.Length; i++)
        {
            var letter = i < body.Length ? body[i] : ';';
            if (letter is ';' or '\n' && values.Count + texts.Count > 0)
            {
                rows.Add(new MatpowerRow(rowLine, [.. values], [.. texts]));
                values.Clear();
                texts.Clear();
            }

            line += letter is '\n' or MatlabStatements.Continuation ? 1 : 0;
            if (IsSeparator(letter))
            {
                continue;
            }

            rowLine = values.Count + texts.Count == 0 ? line : rowLine;
            var start = i;
            if (!numeric && letter is '\'' or '"' && MatlabStatements.EndOfText(body, i) is { } closing)
            {
                texts.Add(body[(start + 1)..closing].Replace($"{letter}{letter}", $"{letter}", StringComparison.Ordinal).Trim());
                i = closing;
                continue;
            }

            while (i + 1 < body.Length && !IsSeparator(body[i + 1]))
            {
                i++;
            }

            var token = body.AsSpan(start, i + 1 - start);
            if (!TryNumber(token, out var value) && numeric)
            {
                findings.Problem(file, line, "", $"{Quote(token)} is not a plain number. {SaveAdvice}");
            }

            values.Add(value);
            if (rows.Count >= Limits.TableRows)
            {
                throw Findings.Refusal(file, line, "", $"the table is longer than the limit of {Count(Limits.TableRows, "row")}");
            }
        }

        return rows;
    }

    private static bool IsSeparator(char letter) => letter is ' ' or ',' or ';' or '\n' or MatlabStatements.Continuation;

    private static bool TryNumber(ReadOnlySpan<char> token, out double value)
    {
        if (token.TrimStart("+-").Equals("Inf", StringComparison.OrdinalIgnoreCase))
        {
            value = token[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        return double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    // Format 1 assigns bare variables; format 2 assigns the fields of a structure of any name.
    [GeneratedRegex(@"^(?:(?<structure>[A-Za-z]\w*)\.)?(?<field>if\.\w+|[A-Za-z]\w*)(?<index>\s*[({.](?>[^=]*))?\s*=(?!=)\s*")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^(?:function\b|(?:end|endfunction|return|define_constants|clc|clear)$"
        + @"|\[[\w\s,]*\]\s*=\s*idx_\w+$|mpc(?:\.if)?\s*=\s*struct(?:\(\))?$"
        + @"|mpc\s*=\s*toggle_\w+\(\s*mpc\s*,\s*'on'\s*\)$)")]
    private static partial Regex Harmless();
}

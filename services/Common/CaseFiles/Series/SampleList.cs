using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Keeps every row, then sorts them and settles duplicates.</summary>
internal sealed class SampleList(string file, IReadOnlyList<string> headings, DuplicateRule rule, Findings findings) : ISampleSink
{
    private readonly List<(long UnixS, int Row, int Index)> rows = [];
    private readonly List<double> cells = [];

    public void Add(long unixS, int row, double[] values)
    {
        if (cells.Count >= Limits.SeriesValues)
        {
            throw Findings.Refusal(
                file, row, "",
                $"the file holds more than the limit of {Count(Limits.SeriesValues, "value")} that are kept without averaging");
        }

        rows.Add((unixS, row, cells.Count));
        cells.AddRange(values);
    }

    public Samples[] Finish()
    {
        rows.Sort();
        var times = rows.Where((row, i) => i == 0 || row.UnixS != rows[i - 1].UnixS).Select(row => row.UnixS).ToArray();
        var duplicates = rule == DuplicateRule.Sum ? 0 : rows.Count - times.Length;
        if (duplicates > 0)
        {
            findings.Infer(file, $"dropped {Count(duplicates, "duplicate row")}");
        }

        var step = Spacing.Usual(times);
        return [.. Enumerable.Range(0, headings.Count)
            .Select(column => new Samples(times, Settle(column, times.Length), step) { Duplicates = duplicates })];
    }

    private double[] Settle(int column, int count)
    {
        var (values, parts) = (new double[count], new int[count]);
        var (at, keptRow) = (-1, 0);
        for (var i = 0; i < rows.Count; i++)
        {
            var value = cells[rows[i].Index + column];
            var isNew = i == 0 || rows[i].UnixS != rows[i - 1].UnixS;
            at += isNew ? 1 : 0;
            parts[at]++;
            if (rule == DuplicateRule.Sum)
            {
                values[at] += value;
            }
            else if (isNew || double.IsNaN(values[at]) || (rule == DuplicateRule.Last && !double.IsNaN(value)))
            {
                (values[at], keptRow) = (value, rows[i].Row);
            }
            else if (rule == DuplicateRule.Refuse && !double.IsNaN(value) && value != values[at])
            {
                findings.Problem(
                    file, rows[i].Row, "", $"is a duplicate of the time in row {keptRow}, with other values; {DuplicateAdvice}");
            }
        }

        // A sum that lacks one of its usual parts would pass for a real fall.
        var usualParts = rule == DuplicateRule.Sum && count > 0 ? parts.CountBy(part => part).MaxBy(part => part.Value).Key : 0;
        return [.. values.Select((value, i) => parts[i] < usualParts ? double.NaN : value)];
    }

    public static string DuplicateAdvice =>
        $"if the file holds several series, choose one with {Setting("filter")}; "
        + $"otherwise check {Setting("time_zone")}, or set {Setting("duplicates")} to first, last or sum";
}

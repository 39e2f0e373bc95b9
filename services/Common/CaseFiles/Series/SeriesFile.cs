using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>A column to read as a series.</summary>
internal readonly record struct SeriesColumn(int Index, bool MayBeNegative);

/// <summary>Streams the rows of one file into series.</summary>
internal sealed partial class SeriesFile(TableFile table, SeriesFormat format, Findings findings)
{
    private const int FinestKeptStepS = 60;
    private const int ProblemsBeforeGivingUp = 10_000;

    public TableFile Table => table;

    public static SeriesFile Open(string path, string name, SeriesFormat format, IEnumerable<string> columns, Findings findings)
    {
        var wanted = columns.Concat(format.Time.Columns).Concat(format.Filter.Keys);
        return new SeriesFile(TableFile.Open(path, name, Limits.SeriesBytes, format.Table, wanted, findings), format, findings);
    }

    /// <summary>
    /// The column with this heading, or else the only one whose heading starts with these words. Reports it if there is none.
    /// </summary>
    public int? Require(string column)
    {
        var words = Words(column);
        var longer = Enumerable.Range(0, table.Header.Count)
            .Where(index => words.Count > 0 && Words(table.Header[index]).Take(words.Count).SequenceEqual(words))
            .ToList();
        var found = table.Find(column);
        if (found is null && longer is [var only])
        {
            findings.Infer(table.Name, $"{Quote(column)} is the column {Quote(table.Header[only])}");
            return only;
        }

        if (found is null)
        {
            table.ReportMissing(column, longer.Count > 1 ? [] : table.Header, findings);
        }

        return found;
    }

    /// <param name="columns">What to read.</param>
    /// <param name="grid">If given, rows less than a minute apart are averaged to it as they are read.</param>
    public Samples[] Read(IReadOnlyList<SeriesColumn> columns, IntervalGrid? grid)
    {
        var filter = new RowFilter(table, format.Filter);
        if (!filter.Rows(findings).Any())
        {
            return format.Filter.Count == 0
                ? [.. columns.Select(_ => Samples.Empty)]
                : throw new InputException(table.Name, filter.WhyEmpty());
        }

        int[] indexes = [.. columns.Select(column => column.Index)];
        var survey = new TimeSurvey(table, filter.Rows(new Findings()), indexes.Concat(filter.Columns), format.Time, findings);
        var headings = indexes.Select(index => table.Header[index]).ToList();
        headings.ForEach(heading => CheckUnit(heading, survey.StepS));
        ISampleSink sink = grid is not null && survey.StepS is > 0 and < FinestKeptStepS
            && format.Duplicates is DuplicateRule.Refuse or DuplicateRule.First
            ? new StreamingAverage(table.Name, columns.Count, grid, survey.StepS, format.Duplicates, findings)
            : new SampleList(table.Name, headings, format.Duplicates, findings);
        Stream(filter.Rows(findings), survey, [.. columns], sink);
        return sink.Finish();
    }

    private static List<string> Words(string heading) => [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    private void Stream(IEnumerable<RowSource> rows, TimeSurvey survey, SeriesColumn[] columns, ISampleSink sink)
    {
        var numbers = new NumberReader(
            table, format.Table, [.. Enumerable.Range(0, table.Header.Count).Except(survey.Columns.All)], findings);
        var starts = new IntervalStarts(table.Name, survey, findings);
        var repeated = new RepeatedHours(table.Name, survey.Heading, findings);
        int[] indexes = [.. columns.Select(column => column.Index)];
        var values = new double[columns.Length];
        var (count, mostProblems, shortRow) = (0, findings.ProblemCount + ProblemsBeforeGivingUp, 0);
        foreach (var row in rows.TakeWhile(_ => findings.ProblemCount < mostProblems))
        {
            if (++count > Limits.SeriesRows)
            {
                throw Findings.Refusal(table.Name, row.Row, "", $"the file is longer than the limit of {Count(Limits.SeriesRows, "row")}");
            }

            if (starts.Read(row, indexes) is not { } start)
            {
                continue;
            }

            shortRow = shortRow == 0 && row.Count < table.Header.Count && table.Header[row.Count].Length > 0 ? row.Row : shortRow;
            for (var i = 0; i < columns.Length; i++)
            {
                values[i] = Value(numbers, row, columns[i]);
            }

            if (start.EarlyS == start.LateS)
            {
                repeated.Pass(start.EarlyS);
                sink.Add(start.EarlyS, row.Row, values);
            }
            else
            {
                repeated.Hold(start, row.Row, values);
            }
        }

        starts.Finish();
        foreach (var held in repeated.Release())
        {
            sink.Add(held.UnixS, held.Row, held.Values);
        }

        if (repeated.NewestFirst)
        {
            findings.Infer(table.Name, "the newest row comes first");
        }

        if (shortRow > 0)
        {
            findings.Warn(
                table.Name, shortRow, "",
                "has fewer cells than the header; in it and any other such row, the last ones are taken as missing");
        }
    }

    private double Value(NumberReader numbers, RowSource row, SeriesColumn column)
    {
        var value = numbers.Read(row, column.Index, "MW") ?? double.NaN;
        if (value is -9999 or -99999 or -999999)
        {
            findings.Warn(table.Name, 0, table.Header[column.Index], $"{Show(value)} is taken to mean a missing value");
            return double.NaN;
        }

        // Adding 0 turns the -0 of a negative scale into 0.
        value = (value * (format.Scale ?? 1)) + 0.0;
        if (value < 0 && !column.MayBeNegative)
        {
            findings.Problem(table.Name, row.Row, table.Header[column.Index],
                $"must not be negative, but is {Show(value)}; 'scale' can turn the sign, and 'missing' names a code for no value");
        }

        return value;
    }

    private void CheckUnit(string heading, long stepS)
    {
        var unit = Words(heading).Find(word => word is "kw" or "gw" or "kwh" or "mwh" or "gwh");
        if (format.Scale is not null || unit is null || stepS == 0)
        {
            return;
        }

        var scale = unit[0] switch { 'k' => 0.001, 'g' => 1000, _ => 1 } * (unit.EndsWith('h') ? 3600.0 / stepS : 1);
        if (scale != 1 && !heading.Contains('/', StringComparison.Ordinal))
        {
            findings.Warn(
                table.Name, 0, heading, $"is not in MW, but is read as it stands; set {Setting("scale")} to {Show(scale)} to convert it");
        }
    }

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}

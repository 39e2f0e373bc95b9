using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>A column to read as a series.</summary>
/// <param name="IdleDrawMw">Where it may not be negative, a value this little below 0 counts as 0.</param>
internal readonly record struct SeriesColumn(int Index, bool MayBeNegative, double IdleDrawMw = 0)
{
    /// <summary>It need not be a power, and a blank in it is no gap to fill.</summary>
    public bool IsFigure { get; init; }
}

/// <summary>Streams the rows of one file into series.</summary>
internal sealed class SeriesFile(TableFile table, SeriesFormat format, Findings findings)
{
    private const int FinestKeptStepS = 60;
    private const int ProblemsBeforeGivingUp = 10_000;

    private readonly ColumnChoice choice = new(table, findings);
    private readonly SortedDictionary<int, int> idleValuesByColumn = [];

    public TableFile Table => table;

    /// <summary>Those that gave the times or picked the rows in the last reading.</summary>
    public IReadOnlyList<string> HeadingsInUse { get; private set; } = [];

    public static SeriesFile Open(string path, string name, SeriesFormat format, IReadOnlyList<string> columns, Findings findings)
    {
        var wanted = columns.Concat(format.Time.Columns).Concat(format.Filter.Keys);
        var table = TableFile.Open(path, name, Limits.SeriesBytes, format.Table, wanted, findings, isSeries: true);
        return new SeriesFile(Layout.ByInterval(table, columns, findings), format, findings);
    }

    /// <inheritdoc cref="ColumnChoice"/>
    public int? Require(string column) => choice.Require(column);

    /// <param name="columns">What to read.</param>
    /// <param name="grid">If given, rows less than a minute apart are averaged to it as they are read.</param>
    public Samples[] Read(IReadOnlyList<SeriesColumn> columns, IntervalGrid? grid)
    {
        var conditions = format.Filter.ToDictionary();
        if (choice.Label is var (labelHeading, label))
        {
            conditions[labelHeading] = [label];
        }

        var filter = new RowFilter(table, conditions);
        if (filter.Rows(findings).Select(row => row.Cells()).FirstOrDefault() is not { } firstRow)
        {
            return format.Filter.Count == 0
                ? [.. columns.Select(_ => Samples.Empty)]
                : throw new InputException(table.Name, filter.WhyEmpty());
        }

        int[] indexes = [.. columns.Select(column => column.Index)];
        var survey = new TimeSurvey(table, filter.Rows(new Findings()), indexes.Concat(filter.Columns), format.Time, findings);
        HeadingsInUse = [.. survey.Columns.All.Concat(filter.Columns).Select(index => table.Header[index])];
        var headings = indexes.Select(index => table.Header[index]).ToList();
        ISampleSink sink = grid is not null && survey.StepS is > 0 and < FinestKeptStepS
            && format.Duplicates is DuplicateRule.Refuse or DuplicateRule.First
            ? new StreamingAverage(table.Name, headings, grid, survey.StepS, format.Duplicates, findings)
            : new SampleList(table.Name, headings, format.Duplicates, findings);
        Stream(filter.Rows(findings), survey, [.. columns], sink);
        WarnOfIdleValues();
        var series = sink.Finish();
        var units = new UnitCheck(table, firstRow, format.Scale, findings);
        foreach (var i in Enumerable.Range(0, series.Length).Where(i => !columns[i].IsFigure))
        {
            var isAveraged = sink is StreamingAverage;
            var sparse = new SparseColumn(table.Name, headings[i], timesMarkEnds: survey.Marks == TimeMarks.End, findings);
            series[i] = isAveraged ? series[i] : sparse.AtOwnStep(series[i]);
            units.Check(indexes[i], isAveraged ? survey.StepS : series[i].StepS);
        }

        return series;
    }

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
        if (value < 0 && !column.MayBeNegative && -value <= column.IdleDrawMw)
        {
            idleValuesByColumn[column.Index] = idleValuesByColumn.GetValueOrDefault(column.Index) + 1;
            return 0;
        }

        if (value < 0 && !column.MayBeNegative)
        {
            findings.Problem(table.Name, row.Row, table.Header[column.Index],
                $"must not be negative, but is {Show(value)}; 'scale' can turn the sign, and 'missing' names a code for no value");
        }

        return value;
    }

    private void WarnOfIdleValues()
    {
        if (idleValuesByColumn.Count > 0)
        {
            findings.Warn(table.Name, 0, List(idleValuesByColumn.Keys.Select(column => table.Header[column]), 3),
                $"{Count(idleValuesByColumn.Values.Sum(), "small negative value")}, as of an idle plant's own use, counted as 0");
        }
    }
}

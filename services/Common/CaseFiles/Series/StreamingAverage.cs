using System.Collections;
using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Averages rows a few seconds apart as they arrive, so that memory grows with the intervals and not with the rows.</summary>
internal sealed class StreamingAverage(
    string file, IReadOnlyList<string> headings, IntervalGrid grid, long stepS, DuplicateRule rule, Findings findings) : ISampleSink
{
    // A logger repeats a time now and then. More than this share means that the file holds several series.
    private const double MostDuplicateShare = 0.05;

    private const int ValuesThatShowAStep = 200;

    private readonly int columns = headings.Count;
    private readonly List<long>[] firstTimesS = [.. headings.Select(_ => new List<long>())];
    private readonly Dictionary<long, Interval> intervals = [];
    private Interval? current;
    private (long UnixS, double Value) previous;
    private int rows;
    private int duplicates;
    private int doubtful;
    private int firstDoubtfulRow;

    public void Add(long unixS, int row, double[] values)
    {
        var startS = grid.StartOf(unixS);
        if (current?.StartS != startS && !intervals.TryGetValue(startS, out current))
        {
            current = intervals.Count < Limits.Intervals
                ? intervals[startS] = new Interval(startS, new double[columns], new int[columns], new BitArray((int)grid.LengthS))
                : throw Findings.Refusal(file, row, "", $"the file spans more than the limit of {Count(Limits.Intervals, "interval")}");
        }

        rows++;
        var second = (int)(unixS - startS);
        if (current!.Seen[second])
        {
            duplicates++;
            if (!previous.Equals((unixS, values[0])) && doubtful++ == 0)
            {
                firstDoubtfulRow = row;
            }

            return;
        }

        current.Seen[second] = true;
        previous = (unixS, values[0]);
        for (var column = 0; column < columns; column++)
        {
            if (!double.IsNaN(values[column]))
            {
                current.Sums[column] += values[column];
                current.Counts[column]++;
                if (firstTimesS[column].Count < ValuesThatShowAStep)
                {
                    firstTimesS[column].Add(unixS);
                }
            }
        }
    }

    public Samples[] Finish()
    {
        if (rule == DuplicateRule.Refuse && doubtful > MostDuplicateShare * rows)
        {
            findings.Problem(
                file, firstDoubtfulRow, "", $"is the first of {Count(doubtful, "duplicate time")}; {SampleList.DuplicateAdvice}");
        }
        else if (doubtful > 0)
        {
            findings.Warn(
                file, firstDoubtfulRow, "", $"is the first of {Count(doubtful, "duplicate time")}; the first row with each time is kept");
        }

        findings.Infer(file, $"{Count(rows, "row")} averaged to {Span(grid.LengthS)}");
        var ordered = intervals.Values.OrderBy(interval => interval.StartS).ToList();
        var starts = ordered.Select(interval => interval.StartS).ToArray();
        var ownStepsS = firstTimesS.Select(times => Math.Min(SparseColumn.OwnStepS(times, stepS) ?? stepS, grid.LengthS)).ToList();

        double Mean(Interval interval, int column) =>
            interval.Counts[column] * ownStepsS[column] >= IntervalGrid.LeastCoverage * grid.LengthS
                ? interval.Sums[column] / interval.Counts[column]
                : double.NaN;

        foreach (var (column, ownStepS) in ownStepsS.Index())
        {
            if (ownStepS != stepS)
            {
                findings.Warn(file, 0, headings[column],
                    $"has a value only every {Span(ownStepS)} or less often, on rows every {Span(stepS)}");
            }

            var thin = ordered.Count(interval => interval.Counts[column] > 0 && double.IsNaN(Mean(interval, column)));
            if (thin > 2 + (ordered.Count / 10))
            {
                findings.Warn(
                    file,
                    $"{Count(thin, "interval")} count as missing, since too few of their rows are there for one every {Span(ownStepS)}");
            }
        }

        return [.. Enumerable.Range(0, columns).Select(column =>
            new Samples(starts, [.. ordered.Select(interval => Mean(interval, column))], grid.LengthS) { Duplicates = duplicates })];
    }

    private sealed record Interval(long StartS, double[] Sums, int[] Counts, BitArray Seen);
}

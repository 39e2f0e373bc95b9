using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Recognises a column that is measured less often than the file's rows, such as half-hours among quarter-hours.</summary>
internal sealed class SparseColumn(string file, string heading, bool timesMarkEnds, Findings findings)
{
    // A value a day is a total or a peak, not a coarser measurement.
    private const long LongestStepS = 4 * 3600;

    // Fewer equal gaps in a row than this, among rows that are otherwise full, may be chance.
    private const int LeastRepeats = 6;

    /// <summary>The usual distance between these times, if it is a multiple of the rows' step and nearly all keep to it.</summary>
    public static long? OwnStepS(IReadOnlyList<long> measuredS, long rowStepS)
    {
        var stepS = Spacing.Usual(measuredS);
        var distances = measuredS.Zip(measuredS.Skip(1), (one, next) => Math.Abs(next - one)).ToList();
        var isCoarser = rowStepS > 0 && stepS > rowStepS && stepS <= LongestStepS && stepS % rowStepS == 0;
        return isCoarser && distances.Count(distance => distance == stepS) >= 2 && distances.TrueForAll(distance => distance % stepS == 0)
            ? stepS
            : null;
    }

    /// <summary>The series at the step at which it was measured.</summary>
    public Samples AtOwnStep(Samples rows)
    {
        if (!rows.Values.Any(double.IsNaN))
        {
            WarnOfZeros(rows);
            return rows;
        }

        var measuredS = rows.Present().Select(sample => sample.StartS).ToList();
        if (OwnStepS(measuredS, rows.StepS) is not { } stepS)
        {
            return WithStretchesHeld(rows);
        }

        findings.Warn(file, 0, heading,
            $"has a value only every {Span(stepS)}, on rows every {Span(rows.StepS)}; each is taken for an interval of {Span(stepS)}");
        var kept = Enumerable.Range(0, rows.Values.Length).Where(i => (rows.StartUnixS[i] - measuredS[0]) % stepS == 0).ToList();
        var earlierS = timesMarkEnds ? stepS - rows.StepS : 0;
        return rows with
        {
            StartUnixS = [.. kept.Select(i => rows.StartUnixS[i] - earlierS)],
            Values = [.. kept.Select(i => rows.Values[i])],
            StepS = stepS,
        };
    }

    // A file may be measured at one step for months, and then at another.
    private Samples WithStretchesHeld(Samples rows)
    {
        var measured = Enumerable.Range(0, rows.Values.Length).Where(i => !double.IsNaN(rows.Values[i])).ToList();
        long DistanceS(int from) => rows.StartUnixS[measured[from + 1]] - rows.StartUnixS[measured[from]];
        double[] values = [.. rows.Values];
        for (int from = 0, to = 1; to < measured.Count; to++)
        {
            if (to + 1 < measured.Count && DistanceS(to) == DistanceS(from))
            {
                continue;
            }

            var hasEmptyRows = measured[to] - measured[from] > to - from;
            if (to - from >= LeastRepeats && hasEmptyRows && DistanceS(from) <= LongestStepS)
            {
                Hold(values, measured[from], measured[to]);
                findings.Warn(file, 0, heading,
                    $"has a value only every {Span(DistanceS(from))} in some stretches; there, each is held over the empty rows beside it");
            }

            from = to;
        }

        return rows with { Values = values };
    }

    private void Hold(double[] values, int first, int last)
    {
        for (var offset = 1; offset < last - first; offset++)
        {
            var (row, source) = timesMarkEnds ? (last - offset, last - offset + 1) : (first + offset, first + offset - 1);
            values[row] = double.IsNaN(values[row]) ? values[source] : values[row];
        }
    }

    private void WarnOfZeros(Samples rows)
    {
        var nonZeroS = rows.Present().Where(sample => sample.Value != 0).Select(sample => sample.StartS).ToList();
        if (nonZeroS.Count > LeastRepeats && 2 * nonZeroS.Count <= rows.Values.Length + 1 && OwnStepS(nonZeroS, rows.StepS) is { } stepS)
        {
            findings.Warn(file, 0, heading,
                $"is 0 but for a value every {Span(stepS)}; if 0 stands for no measurement, set {Setting("missing")} to 0");
        }
    }
}

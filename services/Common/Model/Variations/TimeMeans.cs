using Headroom.Grid.Series;

namespace Headroom.Grid.Variations;

/// <summary>Means over spans of time, of columns whose rows each last the usual step.</summary>
internal sealed class TimeMeans
{
    private const long LongestStepS = 6 * 3600;
    private const long LoneRowS = 900;
    private readonly long[] starts;
    private readonly long stepS;

    public TimeMeans(IEnumerable<long> startUnixS)
    {
        starts = [.. startUnixS];
        stepS = starts.Length > 1 ? Math.Min(Spacing.Usual(starts), LongestStepS) : LoneRowS;
    }

    /// <returns>The mean over the part of the span that has values; NaN if none has.</returns>
    public double Over(IReadOnlyList<double> column, long fromUnixS, long toUnixS)
    {
        var found = Array.BinarySearch(starts, fromUnixS);
        var (sum, coveredS) = (0.0, 0L);
        for (var row = found >= 0 ? found : Math.Max(~found - 1, 0); row < Math.Min(starts.Length, column.Count) && starts[row] < toUnixS; row++)
        {
            var endUnixS = Math.Min(starts[row] + stepS, row + 1 < starts.Length ? starts[row + 1] : long.MaxValue);
            var overlapS = Math.Min(endUnixS, toUnixS) - Math.Max(starts[row], fromUnixS);
            if (overlapS > 0 && double.IsFinite(column[row]))
            {
                sum += overlapS * column[row];
                coveredS += overlapS;
            }
        }

        return coveredS > 0 ? sum / coveredS : double.NaN;
    }
}

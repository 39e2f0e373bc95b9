namespace Headroom.Grid.Series;

/// <summary>One series, ascending in time. A missing value is NaN.</summary>
/// <param name="StepS">The usual length of an interval; 0 for fewer than two.</param>
public sealed record Samples(long[] StartUnixS, double[] Values, long StepS)
{
    /// <summary>Rows that were dropped or merged because another had the same time.</summary>
    public int Duplicates { get; init; }

    internal static Samples Empty { get; } = new([], [], 0);

    /// <summary>On the times of the finest of them. A coarser one is held.</summary>
    internal static Samples Sum(Samples[] parts)
    {
        var finest = parts.MinBy(part => part.StepS)!;
        return finest with { Values = [.. finest.StartUnixS.Select(startS => parts.Sum(part => part.At(startS)))] };
    }

    /// <summary>The intervals that have a value.</summary>
    public IEnumerable<(long StartS, double Value)> Present() => StartUnixS.Zip(Values).Where(sample => !double.IsNaN(sample.Second));

    private double At(long unixS)
    {
        var found = Array.BinarySearch(StartUnixS, unixS);
        var before = ~found - 1;
        return found >= 0 ? Values[found] : before >= 0 && unixS < StartUnixS[before] + StepS ? Values[before] : double.NaN;
    }
}

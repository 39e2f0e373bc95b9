namespace Headroom.Grid.Series;

/// <summary>One series, ascending in time. A missing value is NaN.</summary>
/// <param name="StepS">The usual length of an interval; 0 for fewer than two.</param>
public sealed record Samples(long[] StartUnixS, double[] Values, long StepS)
{
    /// <summary>Rows that were dropped or merged because another had the same time.</summary>
    public int Duplicates { get; init; }

    internal static Samples Empty { get; } = new([], [], 0);

    /// <summary>The intervals that have a value.</summary>
    public IEnumerable<(long StartS, double Value)> Present() => StartUnixS.Zip(Values).Where(sample => !double.IsNaN(sample.Second));
}

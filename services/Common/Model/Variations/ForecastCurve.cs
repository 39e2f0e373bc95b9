namespace Headroom.Grid.Variations;

/// <summary>One source's day-ahead forecast as a function of time, linear between the middles of its rows.</summary>
internal sealed class ForecastCurve
{
    private readonly long[] middleUnixS;
    private readonly double[] mw;
    private readonly long rowS;

    public ForecastCurve(IReadOnlyList<long> startUnixS, IReadOnlyList<double> valuesMw, long endUnixS)
    {
        var starts = startUnixS.Take(valuesMw.Count).TakeWhile(start => start < endUnixS).ToArray();
        var spacings = starts.Zip(starts.Skip(1), (first, next) => next - first).Order().ToList();
        rowS = spacings.Count > 0 ? spacings[spacings.Count / 2] : 3600;
        middleUnixS = [.. starts.Select(start => start + rowS / 2)];
        mw = [.. valuesMw.Take(starts.Length)];
    }

    /// <returns>NaN where the forecast does not reach.</returns>
    public double At(long unixS)
    {
        var found = Array.BinarySearch(middleUnixS, unixS);
        if (found >= 0)
        {
            return mw[found];
        }

        var (before, after) = (~found - 1, ~found);
        var sinceS = before >= 0 ? unixS - middleUnixS[before] : int.MaxValue;
        var untilS = after < mw.Length ? middleUnixS[after] - unixS : int.MaxValue;
        if (sinceS + untilS <= Math.Max(rowS, 3600))
        {
            return double.Lerp(mw[before], mw[after], (double)sinceS / (sinceS + untilS));
        }

        return sinceS <= rowS / 2 ? mw[before] : untilS <= rowS / 2 ? mw[after] : double.NaN;
    }
}

using Headroom.Grid.Input;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Series;

/// <summary>Intervals of one length that start on the hour of a zone.</summary>
internal sealed class IntervalGrid(long lengthS, DateTimeZone zone)
{
    /// <summary>A mean over less of its interval than this would be noisier than the real one, and counts as missing.</summary>
    public const double LeastCoverage = 0.8;

    private readonly long offsetS = zone.GetUtcOffset(Instant.FromUtc(2020, 1, 1, 0, 0)).Seconds;

    public long LengthS => lengthS;

    public long StartOf(long unixS) => unixS - ((((unixS + offsetS) % lengthS) + lengthS) % lengthS);

    /// <summary>The mean over each interval, where a value holds from its time until the next, but not across a gap.</summary>
    /// <param name="interpolate">Whether a coarser series runs straight from the middle of one value's interval to that of the
    /// next.</param>
    public Samples Resample(Samples series, string file, bool interpolate = false)
    {
        if ((double)series.Values.Length * series.StepS / lengthS > Limits.Intervals)
        {
            throw new InputException(file, $"spans more than the limit of {Wording.Count(Limits.Intervals, "interval")}");
        }

        var (starts, sums, shares) = (new List<long>(), new List<double>(), new List<double>());
        for (var i = 0; i < series.Values.Length; i++)
        {
            var (fromS, toS) = (series.StartUnixS[i], series.StartUnixS[i] + Duration(series, i));
            for (var startS = StartOf(fromS); startS < toS; startS += lengthS)
            {
                if (starts.Count == 0 || starts[^1] != startS)
                {
                    starts.Add(startS);
                    sums.Add(0);
                    shares.Add(0);
                }

                if (!double.IsNaN(series.Values[i]))
                {
                    var share = (double)(Math.Min(toS, startS + lengthS) - Math.Max(fromS, startS)) / lengthS;
                    sums[^1] += share * (interpolate ? Between(series, i, startS + (lengthS / 2.0)) : series.Values[i]);
                    shares[^1] += share;
                }
            }
        }

        var means = sums.Zip(shares, (sum, share) => share >= LeastCoverage - 1e-9 ? sum / share : double.NaN);
        return series with { StartUnixS = [.. starts], Values = [.. means], StepS = lengthS };
    }

    private static double Between(Samples series, int i, double timeS)
    {
        var fromMiddle = ((timeS - series.StartUnixS[i]) / series.StepS) - 0.5;
        var neighbour = i + Math.Sign(fromMiddle);
        var adjoins = neighbour >= 0 && neighbour < series.Values.Length && !double.IsNaN(series.Values[neighbour])
            && Math.Abs(series.StartUnixS[neighbour] - series.StartUnixS[i]) == series.StepS;
        return series.Values[i] + (adjoins ? Math.Abs(fromMiddle) * (series.Values[neighbour] - series.Values[i]) : 0);
    }

    // A wider distance that repeats is a stretch at a coarser resolution, not a gap.
    private long Duration(Samples series, int i)
    {
        long Distance(int from) =>
            from >= 0 && from + 1 < series.StartUnixS.Length ? series.StartUnixS[from + 1] - series.StartUnixS[from] : long.MaxValue;
        var stepS = series.StepS > 0 ? series.StepS : lengthS;
        var repeats = Distance(i) <= lengthS && (Distance(i) == Distance(i - 1) || Distance(i) == Distance(i + 1));
        return repeats ? Distance(i) : Math.Min(Distance(i), stepS);
    }
}

using Headroom.Grid.Variations;
using Headroom.Reserve.Copulas;
using Headroom.V1;
using MathNet.Numerics;

namespace Headroom.Reserve.Robust;

/// <summary>One hour's distribution of roughness, the joint size of the load, wind and solar variations.</summary>
internal sealed class RoughnessDistribution
{
    private const int Draws = 512;
    private const int RankNodes = 16;

    // A logistic variable lies within this many scales of its middle 90 % of the time.
    private static readonly double LogisticHalfWidth = SpecialFunctions.Logit(0.95);
    private readonly List<double> levelsMw = [];
    private readonly List<double> weightsBelow = [0];

    /// <param name="ascending">By roughness, which all must have.</param>
    public RoughnessDistribution(Need[] ascending, Pooling pooling, int hour)
    {
        foreach (var need in ascending)
        {
            if (levelsMw.Count == 0 || need.RoughnessMw > levelsMw[^1])
            {
                levelsMw.Add(need.RoughnessMw);
                weightsBelow.Add(weightsBelow[^1]);
            }

            weightsBelow[^1] += pooling.Weight(need, hour);
        }
    }

    /// <summary>Equal values share their middle rank.</summary>
    public double RankOf(double roughnessMw)
    {
        var found = levelsMw.BinarySearch(roughnessMw);
        var below = found >= 0 ? (weightsBelow[found] + weightsBelow[found + 1]) / 2 : weightsBelow[~found];
        return levelsMw.Count > 1 ? CensoredPair.Inside(below / weightsBelow[^1]) : 0.5;
    }

    /// <summary>Equally likely ranks for a coming period. A tenth of each variation falls outside its interval, as it will.</summary>
    public double[] RanksGiven(PeriodVariation forecast, Random random)
    {
        double Draw(VariationInterval interval) =>
            (interval.LowerMw + interval.UpperMw) / 2
            + (interval.UpperMw - interval.LowerMw) / 2 * SpecialFunctions.Logit(CensoredPair.Inside(random.NextDouble())) / LogisticHalfWidth;

        var draws = Enumerable.Range(0, Draws).Select(_ => Math.Sqrt(VariationSource.All.Sum(source => Math.Pow(Draw(source.Interval(forecast)), 2))));
        return [.. NeedDistribution.Nodes(draws, RankNodes).Select(RankOf)];
    }
}

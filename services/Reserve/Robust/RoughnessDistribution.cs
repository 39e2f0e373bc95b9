using Headroom.Reserve.Copulas;

namespace Headroom.Reserve.Robust;

/// <summary>One hour's distribution of roughness.</summary>
internal sealed class RoughnessDistribution
{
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
}

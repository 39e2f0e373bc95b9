namespace Headroom.Reserve.Robust;

/// <summary>One hour's distribution of the need: Kaplan and Meier's estimate, run from the top down.</summary>
internal sealed class NeedDistribution
{
    // Below the level that this much of the history held, too little is known: every smaller need counts as that level.
    private const double LeastShare = 0.05;
    private const double LeastSamples = 50;
    private const int HeldRankNodes = 8;
    private readonly double[] levelsMw;
    private readonly double[] ranks;

    /// <param name="ascending">By need.</param>
    /// <param name="tilt">See <see cref="HeldEffect.Tilt"/>.</param>
    public NeedDistribution(Need[] ascending, Pooling pooling, int hour, double tilt)
    {
        var total = ascending.Sum(need => pooling.Weight(need, hour));
        var (weight, squares, atRisk) = (0.0, 0.0, 0.0);
        List<(double Mw, double LogStep)> steps = [];
        foreach (var need in ascending)
        {
            var (own, power) = (pooling.Weight(need, hour), tilt == 0 ? 1 : Math.Exp(tilt * need.HeldRank));
            (weight, squares, atRisk) = (weight + own, squares + own * own, atRisk + own * power);
            if (steps.Count > 0 ? need.Breached : weight >= LeastShare * total && weight * weight >= LeastSamples * squares)
            {
                steps.Add((need.Mw, Math.Log(1 - own * power / atRisk) / power));
            }
        }

        // Tomorrow may be any kind of day, whatever operators would have held on it.
        double[] powers = tilt == 0
            ? [1]
            : [.. Nodes(ascending.Select(need => need.HeldRank), HeldRankNodes).Select(rank => Math.Exp(tilt * rank))];
        levelsMw = steps.Count > 0 ? [.. steps.Select(step => step.Mw)] : [ascending[^1].Mw];
        ranks = new double[levelsMw.Length];
        ranks[^1] = 1;
        var logRank = 0.0;
        for (var k = levelsMw.Length - 1; k > 0; k--)
        {
            logRank += steps[k].LogStep;
            ranks[k - 1] = powers.Average(power => Math.Exp(power * logRank));
        }
    }

    /// <summary>The middle of each of some equal parts of a sample.</summary>
    public static IEnumerable<double> Nodes(IEnumerable<double> sample, int count)
    {
        var sorted = sample.Order().ToArray();
        return Enumerable.Range(0, count).Select(part => sorted[(int)((part + 0.5) / count * sorted.Length)]);
    }

    /// <summary>A past need's rank, or the bound on it.</summary>
    public (double Rank, bool Exact) RankOf(in Need need)
    {
        var found = Array.BinarySearch(levelsMw, need.Mw);
        var k = Math.Max(found >= 0 ? found : ~found - 1, 0);
        return need.Breached && k > 0 ? ((ranks[k - 1] + ranks[k]) / 2, true) : (ranks[k], false);
    }

    /// <summary>Each level with its probability, once <paramref name="condition"/> has turned ranks into conditional ones.</summary>
    public IEnumerable<(double Mw, double Weight)> Sample(Func<double, double> condition)
    {
        var below = 0.0;
        for (var k = 0; k < levelsMw.Length; k++)
        {
            var rank = k == levelsMw.Length - 1 ? 1 : Math.Clamp(condition(ranks[k]), below, 1);
            yield return (levelsMw[k], rank - below);
            below = rank;
        }
    }
}

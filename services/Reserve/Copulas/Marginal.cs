namespace Headroom.Reserve.Copulas;

/// <summary>One variable's empirical distribution.</summary>
internal sealed class Marginal
{
    private readonly double[] sorted;

    /// <param name="random">Breaks ties, so that equal values share their span of ranks evenly and the ranks stay uniform.</param>
    public Marginal(IEnumerable<double> values, Random random)
    {
        var shuffled = values.Index().ToArray();
        random.Shuffle(shuffled);
        var ordered = shuffled.OrderBy(pair => pair.Item).ToArray();
        sorted = [.. ordered.Select(pair => pair.Item)];
        Ranks = new double[sorted.Length];
        for (var rank = 0; rank < ordered.Length; rank++)
        {
            Ranks[ordered[rank].Index] = (rank + 1.0) / (sorted.Length + 1);
        }
    }

    /// <summary>The pseudo-observations, in the order of the values.</summary>
    public double[] Ranks { get; }

    public bool IsConstant => sorted[0] == sorted[^1];

    public static double[][] Points(IReadOnlyList<Marginal> marginals) =>
        [.. Enumerable.Range(0, marginals[0].Ranks.Length).Select(i => marginals.Select(marginal => marginal.Ranks[i]).ToArray())];

    public double Quantile(double rank) => sorted[Math.Min((int)(rank * sorted.Length), sorted.Length - 1)];

    /// <summary>The ranks whose quantiles lie between two values, ties at both ends included.</summary>
    public (double From, double To) RanksBetween(double lower, double upper) =>
        ((double)sorted.Count(value => value < lower) / sorted.Length, (double)sorted.Count(value => value <= upper) / sorted.Length);
}

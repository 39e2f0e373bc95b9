using Headroom.Reserve.Copulas;

namespace Headroom.Reserve.Robust;

/// <summary>One direction's joint distribution of need and roughness: marginals for each hour, joined by one copula.</summary>
internal sealed class NeedModel
{
    private const int RoughnessNodes = 16;
    private readonly Need[] ascending;
    private readonly Pooling pooling;
    private readonly (NeedDistribution Need, RoughnessDistribution Roughness)[] hours = new (NeedDistribution, RoughnessDistribution)[24];
    private readonly double breachesPerSpell;

    /// <param name="needs">Ascending in time.</param>
    public NeedModel(Need[] needs, Pooling pooling, CancellationToken cancellation)
    {
        this.pooling = pooling;
        ascending = [.. needs.OrderBy(need => need.Mw).ThenBy(need => need.Breached)];
        Effect = new HeldEffect(ascending, pooling);
        Rising = RecentRise.Shows(ascending);
        var byRoughness = needs.Where(need => !double.IsNaN(need.RoughnessMw)).OrderBy(need => need.RoughnessMw).ToArray();
        for (var hour = 0; hour < hours.Length; hour++)
        {
            cancellation.ThrowIfCancellationRequested();
            hours[hour] = (
                new NeedDistribution(ascending, pooling, hour, Effect.Tilt),
                new RoughnessDistribution(byRoughness, pooling, hour));
        }

        Choice = CopulaChoice.Fit(CensoredPair.Binned(byRoughness.Select(need =>
        {
            var (rank, exact) = hours[need.Hour].Need.RankOf(need);
            return new CensoredPair(rank, exact, hours[need.Hour].Roughness.RankOf(need.RoughnessMw), pooling.Recency(need.AgeDays));
        })));
        var spells = needs.Where((need, i) => need.Breached && (i == 0 || !needs[i - 1].Breached)).Count();
        breachesPerSpell = spells > 0 ? (double)needs.Count(need => need.Breached) / spells : 1;
        MostHeldMw = needs.Max(need => need.HeldMw);
        Days = needs[0].AgeDays + 1;
    }

    public HeldEffect Effect { get; }

    /// <summary>The latest days needed clearly more than the days before them.</summary>
    public bool Rising { get; }

    public CopulaChoice Choice { get; }

    public double MostHeldMw { get; }

    public int Days { get; }

    /// <summary>The need in a coming period, given a sample of its roughness.</summary>
    public IEnumerable<(double Mw, double Weight)> Sample(int hour, IReadOnlyCollection<double> roughnessMw)
    {
        if (roughnessMw.Count == 0)
        {
            return hours[hour].Need.Sample(rank => rank);
        }

        var givens = NeedDistribution.Nodes(roughnessMw, RoughnessNodes).Select(hours[hour].Roughness.RankOf).ToArray();
        return hours[hour].Need.Sample(rank => givens.Average(given => Choice.Best.Conditional(CensoredPair.Inside(rank), given)));
    }

    /// <summary>The need if every interval needed all that it held: the worst that the history leaves possible.</summary>
    public IEnumerable<(double Mw, double Weight)> UpperBounds(int hour) => ascending.Select(need => (need.Mw, pooling.Weight(need, hour)));

    /// <returns>Null when there was no breach.</returns>
    public double? MeanExcessMw(int hour)
    {
        var breaches = Array.FindAll(ascending, need => need.Breached);
        return breaches.Length > 0
            ? breaches.Sum(need => pooling.Weight(need, hour) * need.ExcessMw) / breaches.Sum(need => pooling.Weight(need, hour))
            : null;
    }

    /// <summary>Kish's count of the intervals that show whether a reserve is enough, reduced because breaches come in spells.</summary>
    public double EffectiveSamples(int hour, double reserveMw)
    {
        var (weight, squares) = (0.0, 0.0);
        foreach (var need in ascending)
        {
            var own = need.HeldMw <= reserveMw ? pooling.Weight(need, hour) : 0;
            (weight, squares) = (weight + own, squares + own * own);
        }

        return weight > 0 ? weight * weight / squares / breachesPerSpell : 0;
    }
}

namespace Headroom.Reserve.Robust;

/// <summary>Chooses the settings by how well each past day was predicted from its own past. The confidence plays no part.</summary>
internal sealed class WalkForward
{
    /// <summary>The breach probability, in one direction, at which predictions are audited.</summary>
    public const double ReferenceTail = 0.05;
    private const double HalfLifeDays = 56;
    private const double RecentHalfLifeDays = 7;

    // With nothing audited, these imagined breaches leave an uncertainty of a half.
    private const double PriorBreaches = 4;
    private readonly double margin;

    public WalkForward(IEnumerable<Need[]> directions, CancellationToken cancellation)
    {
        var counts = directions.Select(needs => new BreachCounts(needs)).ToList();
        (Pooling, var scores) = Pooling.Candidates
            .Select(candidate =>
            {
                cancellation.ThrowIfCancellationRequested();
                return (Pooling: candidate, Scores: counts.SelectMany(direction => direction.Score(candidate)).ToList());
            })
            .MinBy(tried => tried.Scores.Sum(day => day.Brier * Math.Pow(0.5, day.AgeDays / HalfLifeDays)));
        var (excess, error) = Audit(scores, HalfLifeDays);
        margin = Math.Min(Math.Max(excess, error), 1);
        var (recentExcess, recentError) = Audit(scores, RecentHalfLifeDays);
        Drifting = recentExcess > Math.Max(2 * recentError, 0.5);
    }

    public Pooling Pooling { get; }

    /// <summary>The latest days saw far more breaches than foretold.</summary>
    public bool Drifting { get; }

    /// <summary>
    /// The radius that lets the worst case hold as many more breaches as past predictions missed, or a standard error more if
    /// that is greater. It is the cost of raising an exponential tail by that margin, up to the reference tail.
    /// </summary>
    public double RadiusMw(double meanExcessMw) => meanExcessMw * ReferenceTail * (Math.Log(1 + margin) - margin / (1 + margin));

    /// <summary>Breaches seen beyond those foretold, as a share of them, and its standard error with whole days as the units.</summary>
    private static (double Excess, double Error) Audit(List<DayScore> scores, double halfLifeDays)
    {
        var days = (
            from score in scores
            group score by score.AgeDays into day
            let weight = Math.Pow(0.5, day.Key / halfLifeDays)
            select (Foretold: weight * day.Sum(score => score.ForetoldBreaches), Seen: weight * day.Sum(score => score.SeenBreaches))).ToList();
        var foretold = days.Sum(day => day.Foretold) + PriorBreaches;
        var excess = days.Sum(day => day.Seen - day.Foretold) / foretold;
        return (excess, Math.Sqrt(days.Sum(day => Math.Pow(day.Seen - (1 + excess) * day.Foretold, 2)) + PriorBreaches) / foretold);
    }
}

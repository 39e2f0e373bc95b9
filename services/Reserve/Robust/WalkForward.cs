namespace Headroom.Reserve.Robust;

/// <summary>Chooses the settings by how well each past day was predicted from its own past. The confidence plays no part.</summary>
internal sealed class WalkForward
{
    /// <summary>The breach probability, in one direction, at which predictions are audited.</summary>
    public const double ReferenceTail = 0.05;
    private const double HalfLifeDays = 56;

    // A drift is this share more breaches than foretold, and this many standard errors.
    private const double DriftExcess = 0.5;
    private const double DriftThreshold = 2.5;

    // With nothing audited, these imagined breaches leave an uncertainty of a half.
    private const double PriorBreaches = 4;
    private static readonly double[] DriftHalfLivesDays = [3.5, 14];
    private readonly double margin;

    public WalkForward(IEnumerable<Need[]> directions, CancellationToken cancellation)
    {
        var counts = directions.Select(needs => new BreachCounts(needs)).ToList();
        var scores = Pooling.Candidates.ToDictionary(candidate => candidate, candidate =>
        {
            cancellation.ThrowIfCancellationRequested();
            return counts.SelectMany(direction => direction.Score(candidate)).ToList();
        });
        double Loss(Pooling candidate) => scores[candidate].Sum(day => day.Brier * Math.Pow(0.5, day.AgeDays / HalfLifeDays));
        var best = Pooling.Candidates.MinBy(Loss)!;

        // A change shows most clearly against the longest memory, which has not yet adapted to it.
        var longest = Pooling.Candidates.Where(candidate => candidate.WidthHours == best.WidthHours)
            .MaxBy(candidate => candidate.HalfLifeDays)!;
        var spans = DriftHalfLivesDays
            .Where(days => Audit(scores[longest], days) is var audit && audit.Excess > Math.Max(DriftExcess, DriftThreshold * audit.Error))
            .ToList();
        Drifting = spans.Count > 0;
        var auditDays = Drifting ? spans.Max() : HalfLifeDays;
        Pooling = Drifting ? Pooling.Candidates.Where(candidate => candidate.HalfLifeDays <= Math.Max(7, auditDays)).MinBy(Loss)! : best;
        var (excess, error) = Audit(scores[Pooling], auditDays);
        margin = Math.Min(Math.Max(excess, error), 1);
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
            select (
                Weight: Math.Pow(0.5, day.Key / halfLifeDays),
                Foretold: day.Sum(one => one.ForetoldBreaches),
                Seen: day.Sum(one => one.SeenBreaches)))
            .ToList();
        var foretold = days.Sum(day => day.Weight * day.Foretold) + PriorBreaches;

        // Breaches come in spells, so a day's count scatters more than Poisson's. Taking differences keeps a change out of the scatter.
        var pairs = days.Zip(days.Skip(1)).ToList();
        var scatter = pairs.Sum(pair => Math.Pow(pair.First.Seen - pair.First.Foretold - pair.Second.Seen + pair.Second.Foretold, 2))
            / (pairs.Sum(pair => pair.First.Foretold + pair.Second.Foretold) + PriorBreaches);
        var variance = scatter * days.Sum(day => day.Weight * day.Weight * day.Foretold) + PriorBreaches;
        return (days.Sum(day => day.Weight * (day.Seen - day.Foretold)) / foretold, Math.Sqrt(variance) / foretold);
    }
}

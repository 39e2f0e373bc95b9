using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>
/// Keeps each loss within what its survivors tolerate under each limit on frequency.
/// Each cut has one total for the period, and a trip's row takes from it the part of what is lost, so that rows stay sparse.
/// A row is added when first needed.
/// </summary>
internal sealed class FrequencyRows
{
    private readonly PeriodTerms period;
    private readonly Dictionary<Contingency, Linear> countedLossesMw;
    private readonly Dictionary<(LimitKind, Contingency), Linear> slacksMw = [];
    private readonly Dictionary<FrequencyCut, Variable> totalsMw = [];

    public FrequencyRows(PeriodTerms period)
    {
        this.period = period;
        var (problem, index, slacks) = (period.Problem, period.Index, period.Slacks);
        countedLossesMw = problem.Contingencies.ToDictionary(trip => trip, trip => (1 + problem.System.Frequency.LossMargin) * period.LossMw(trip));
        foreach (var kind in slacks.Elastic ? Enum.GetValues<LimitKind>().Where(CanBind) : [])
        {
            foreach (var trip in problem.Contingencies)
            {
                slacksMw[(kind, trip)] = slacks.Allow(kind.Name(), index, Slacks.FrequencyWeight, trip.Id);
            }
        }

        bool CanBind(LimitKind kind) => (kind != LimitKind.Shedding || problem.System.Shedding.Count > 0) && (kind != LimitKind.Rebound || problem.Horizon.MayRebound);
    }

    public OrderedDictionary<(FrequencyCut Cut, Contingency Trip), Row> Rows { get; } = [];

    /// <summary>Rows from elsewhere that state a trip's cut in another form, and so can bind in its place.</summary>
    public List<KeyValuePair<(FrequencyCut Cut, Contingency Trip), Row>> Restatements { get; } = [];

    public int EstimateRowCount { get; private set; }

    /// <summary>The loss as the limits count it, with the case's loss margin.</summary>
    public Linear CountedLossMw(Contingency trip) => countedLossesMw[trip];

    /// <summary>What a kind of cut limits: that loss, or nothing for a rebound, whose cut has its loss built in.</summary>
    public Linear LimitedMw(LimitKind kind, Contingency trip) => kind == LimitKind.Rebound ? 0 : CountedLossMw(trip);

    /// <summary>A share of that, with the margin for rounding added, and any slack taken off.</summary>
    public double GuardedLossMw(LimitKind kind, Contingency trip, Solution solution, double lossShare = 1) =>
        (lossShare * solution[LimitedMw(kind, trip)]) + solution[period.MarginMw] - solution[slacksMw.GetValueOrDefault((kind, trip))];

    /// <summary>What a trip demands of a cut's total: the loss, and the part of the total that is lost with it.</summary>
    public Linear DemandMw(FrequencyCut cut, Contingency trip)
    {
        if (!cut.Covers(trip))
        {
            throw new ArgumentException($"A row for {trip.Id} would rest on a cut that does not hold for it.", nameof(trip));
        }

        var lostPartsMw = trip.Responders.Select(responder => PartMw(cut, responder));
        return LimitedMw(cut.Kind, trip) + Linear.Sum(lostPartsMw) + (trip.LostLoadShare(period.Index) * LoadPartMw(cut));
    }

    public bool HasTotal(FrequencyCut cut) => totalsMw.ContainsKey(cut);

    public Variable TotalMw(FrequencyCut cut)
    {
        if (!totalsMw.TryGetValue(cut, out var totalMw))
        {
            var partsMw = Linear.Sum(Enumerable.Range(0, cut.PerShare.Length).Select(responder => PartMw(cut, responder)));
            Linear excessMw = cut.IsEstimate ? period.CutExcessMw : 0;
            totalMw = period.Model.Define(partsMw + LoadPartMw(cut) + cut.InterceptMw + excessMw - period.MarginMw);
            totalsMw.Add(cut, totalMw);
        }

        return totalMw;
    }

    public Linear LiftMw(FrequencyCut cut, Contingency trip) => cut.IsEstimate ? period.Lifts.Of(cut.LiftFor(trip)) : 0;

    /// <returns>Whether any row is new.</returns>
    public bool AddRows(IEnumerable<(FrequencyCut Cut, Contingency Trip)> pairs)
    {
        var before = Rows.Count;
        foreach (var (cut, trip) in pairs.Where(pair => pair.Cut.Covers(pair.Trip) && !Rows.ContainsKey(pair)))
        {
            var allowedMw = TotalMw(cut) + LiftMw(cut, trip) + (cut.OnlyFor?.ReleasedMw(period) ?? 0) + slacksMw.GetValueOrDefault((cut.Kind, trip));
            Rows.Add((cut, trip), period.Model.Require(DemandMw(cut, trip) <= allowedMw));
            EstimateRowCount += cut.IsEstimate ? 1 : 0;
        }

        return Rows.Count > before;
    }

    private Linear LoadPartMw(FrequencyCut cut) => cut.PerDamping * period.LoadDampingMwPerHz;

    private Linear PartMw(FrequencyCut cut, int responder) =>
        (cut.PerShare[responder] * period.InertiaShare[responder])
        + (cut.PerResponse[responder] * period.ResponseMwPerHz[responder])
        + (cut.PerOutput[responder] * period.OutputMw[responder])
        + (cut.PerPumped[responder] * period.PumpedMw.ElementAtOrDefault(responder))
        + Linear.Sum(period.StoppedMwPerHz[responder].Select((part, stop) => cut.PerStopped[responder][stop] * part));
}

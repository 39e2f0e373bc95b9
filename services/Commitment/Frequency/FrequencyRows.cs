using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Frequency;

/// <summary>
/// (8), (9) and (10). Each limit has one total for the period, and a trip's row takes the tripped unit's own part from it.
/// A row is added when first needed.
/// </summary>
internal sealed class FrequencyRows
{
    private const double ToleranceMw = 1e-6;

    // A loss that cannot reach this share of a limit is unlikely to break it in a neighbouring schedule.
    private const double NearShare = 0.8;

    private readonly PeriodModel period;
    private readonly CommitmentProblem problem;
    private readonly Variable storedEnergyGws;
    private readonly Linear marginMw;
    private readonly Dictionary<(LimitKind, Contingency), Linear> slacksMw = [];
    private readonly Dictionary<FrequencyCut, Variable> totalsMw = [];
    private readonly Dictionary<(FrequencyCut Limit, Contingency Trip), Variable> liftsMw = [];

    public FrequencyRows(PeriodModel period, Linear marginMw)
    {
        (this.period, problem, this.marginMw) = (period, period.Context.Problem, marginMw);

        // In GW·s, so that its coefficients are of a size with the others'.
        storedEnergyGws = period.Context.Model.Define(
            Linear.Sum(problem.Units.Select(unit => unit.Generator.StoredEnergyMws() / 1000 * period.On[unit.Index])));
        foreach (var kind in period.Context.Slacks.Elastic ? Enum.GetValues<LimitKind>() : [])
        {
            foreach (var trip in problem.Contingencies)
            {
                slacksMw[(kind, trip)] = period.Context.Slacks.Allow(kind.Name(), period.Context.Index, Slacks.FrequencyWeight, trip.Id);
            }
        }
    }

    public OrderedDictionary<(FrequencyCut Limit, Contingency Trip), Row> Rows { get; } = [];

    /// <summary>Rows from elsewhere that state a trip's limit in another form, and so can bind in its place.</summary>
    public List<KeyValuePair<(FrequencyCut Limit, Contingency Trip), Row>> Restatements { get; } = [];

    public List<FrequencyCut> KnownLimits => problem.KnownLimits[period.Context.Index];

    public Linear LossMw(Contingency trip) =>
        trip.Generator >= 0 ? period.GeneratorMw[trip.Generator] : trip.Plant >= 0 ? period.PlantMw[trip.Plant] : trip.MostLossMw;

    /// <summary>The loss, with the margin added and any slack taken off.</summary>
    public double GuardedLossMw(LimitKind kind, Contingency trip, Solution solution) =>
        solution[LossMw(trip)] + solution[marginMw] - solution[slacksMw.GetValueOrDefault((kind, trip))];

    public IEnumerable<Contingency> TripsWithLoss(Solution solution) => problem.Contingencies.Where(trip => solution[LossMw(trip)] > ToleranceMw);

    /// <summary>What a trip demands of a limit's total: the loss, and the part of the total that the unit itself gave.</summary>
    public Linear DemandMw(FrequencyCut limit, Contingency trip) => trip.Generator < 0
        ? LossMw(trip)
        : LossMw(trip)
            + (limit.Plane.PerStoredEnergy * problem.Units[trip.Generator].Generator.StoredEnergyMws() * period.On[trip.Generator])
            + (limit.Plane.PerResponse[trip.Generator] * period.Gains.ResponseMwPerHz[trip.Generator]);

    public bool HasTotal(FrequencyCut limit) => totalsMw.ContainsKey(limit);

    public Variable TotalMw(FrequencyCut limit)
    {
        if (!totalsMw.TryGetValue(limit, out var totalMw))
        {
            var plane = limit.Plane;
            totalsMw[limit] = totalMw = period.Context.Model.Define(
                Linear.Sum(period.Gains.ResponseMwPerHz.Select((response, index) => plane.PerResponse[index] * response))
                + (1000 * plane.PerStoredEnergy * storedEnergyGws)
                + (plane.PerDamping * problem.System.Frequency.DampingMwPerHz(period.Context.Period.LoadMw))
                + plane.InterceptMw
                - marginMw);
        }

        return totalMw;
    }

    /// <summary>A fixed variable, so that a lift reaches the rows that are already in a live LP.</summary>
    public Linear LiftMw(FrequencyCut limit, Contingency trip) => limit.Kind != LimitKind.Nadir ? 0
        : liftsMw.TryGetValue((limit, trip), out var liftMw) ? liftMw
        : liftsMw[(limit, trip)] = period.Context.Model.Continuous(limit.LiftMw(trip), limit.LiftMw(trip));

    /// <summary>Brings the model up to date with lifts, which any model of this period may have made.</summary>
    public void FollowLifts()
    {
        var model = period.Context.Model;
        foreach (var ((limit, trip), liftMw) in liftsMw.Where(lift => model[lift.Value].Upper != lift.Key.Limit.LiftMw(lift.Key.Trip)))
        {
            model.Fix(liftMw, limit.LiftMw(trip));
        }
    }

    /// <summary>Lifts any tangent that would forbid a dispatch which has passed simulation.</summary>
    public void Admit(Solution secure)
    {
        var state = new FrequencyState(period, secure);
        foreach (var limit in KnownLimits.Where(limit => limit.Kind == LimitKind.Nadir))
        {
            TripsWithLoss(secure).ToList().ForEach(trip => limit.Lift(trip, secure[LossMw(trip)] - state.ToleratedMw(limit, trip)));
        }
    }

    public bool AddRows(IEnumerable<(FrequencyCut Limit, Contingency Trip)> pairs)
    {
        var before = Rows.Count;
        foreach (var (limit, trip) in pairs.Where(pair => !Rows.ContainsKey(pair)))
        {
            var allowedMw = TotalMw(limit) + LiftMw(limit, trip) + slacksMw.GetValueOrDefault((limit.Kind, trip));
            Rows.Add((limit, trip), period.Context.Model.Require(DemandMw(limit, trip) <= allowedMw));
        }

        return Rows.Count > before;
    }

    public bool SeparateKnown(Solution solution) => AddRows(Tightest(TripsWithLoss(solution), solution)
        .Where(entry => GuardedLossMw(entry.Limit.Kind, entry.Trip, solution) > entry.ToleratedMw + ToleranceMw)
        .Select(entry => (entry.Limit, entry.Trip)));

    public IEnumerable<(FrequencyCut Limit, Contingency Trip)> Near(Solution solution) => Tightest(problem.Contingencies, solution)
        .Where(entry => entry.Trip.MostLossMw >= NearShare * entry.ToleratedMw)
        .Select(entry => (entry.Limit, entry.Trip));

    /// <summary>For each trip and each kind, the known limit that tolerates least.</summary>
    public List<(FrequencyCut Limit, Contingency Trip, double ToleratedMw)> Tightest(IEnumerable<Contingency> trips, Solution solution)
    {
        var state = new FrequencyState(period, solution);
        var tightest = new List<(FrequencyCut Limit, Contingency Trip, double ToleratedMw)>();
        foreach (var trip in trips)
        {
            // The known limits stand in order of kind.
            foreach (var limit in KnownLimits)
            {
                var toleratedMw = state.ToleratedMw(limit, trip);
                if (tightest.Count == 0 || !ReferenceEquals(tightest[^1].Trip, trip) || tightest[^1].Limit.Kind != limit.Kind)
                {
                    tightest.Add((limit, trip, toleratedMw));
                }
                else if (toleratedMw < tightest[^1].ToleratedMw)
                {
                    tightest[^1] = (limit, trip, toleratedMw);
                }
            }
        }

        return tightest;
    }
}

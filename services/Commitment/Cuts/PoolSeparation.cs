using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>Holds one solution against the frequency cuts in its period's pool.</summary>
internal sealed class PoolSeparation
{
    private const double ToleranceMw = 1e-6;

    // A loss that cannot reach this share of a cut is unlikely to violate it in a neighbouring schedule.
    private const double NearShare = 0.8;

    private readonly PeriodModel period;
    private readonly Solution solution;
    private readonly FrequencyRows rows;
    private readonly FleetPoint fleet;
    private readonly (FrequencyCut Cut, double HeightMw)[] cuts;

    public PoolSeparation(PeriodModel period, Solution solution)
    {
        (this.period, this.solution, rows) = (period, solution, period.Frequency!);
        fleet = FleetPoint.Of(period.Terms, solution);
        cuts = [.. period.Pool.Frequency.Select(cut => (cut, cut.HeightMw(fleet)))];
    }

    public static IEnumerable<Contingency> TripsWithLoss(PeriodModel period, Solution solution) =>
        period.Problem.Contingencies.Where(trip => solution[period.Frequency!.CountedLossMw(trip)] > ToleranceMw);

    public IEnumerable<(FrequencyCut Cut, Contingency Trip)> Violated() => Tightest(TripsWithLoss(period, solution))
        .Where(entry => rows.GuardedLossMw(entry.Cut.Kind, entry.Trip, solution) > entry.ToleratedMw + ToleranceMw)
        .Select(entry => (entry.Cut, entry.Trip));

    public IEnumerable<(FrequencyCut Cut, Contingency Trip)> NearlyBinding() => Tightest(period.Problem.Contingencies)
        .Where(entry => entry.Trip.MostLossMw >= NearShare * entry.ToleratedMw)
        .Select(entry => (entry.Cut, entry.Trip));

    /// <summary>For each trip and each kind of limit, the cut that tolerates least.</summary>
    public List<(FrequencyCut Cut, Contingency Trip, double ToleratedMw)> Tightest(IEnumerable<Contingency> trips)
    {
        var tightest = new List<(FrequencyCut Cut, Contingency Trip, double ToleratedMw)>();
        foreach (var trip in trips)
        {
            LimitKind? kind = null;
            foreach (var (cut, heightMw) in cuts)
            {
                if (!cut.Covers(trip))
                {
                    continue;
                }

                var toleratedMw = cut.ToleratedMw(fleet, trip, heightMw);
                if (cut.Kind != kind)
                {
                    tightest.Add((cut, trip, toleratedMw));
                    kind = cut.Kind;
                }
                else if (toleratedMw < tightest[^1].ToleratedMw)
                {
                    tightest[^1] = (cut, trip, toleratedMw);
                }
            }
        }

        return tightest;
    }

    /// <summary>Lifts any tangent that would forbid this solution, which has passed simulation.</summary>
    public void Admit()
    {
        foreach (var trip in TripsWithLoss(period, solution))
        {
            foreach (var (cut, heightMw) in cuts.Where(entry => entry.Cut.IsEstimate && entry.Cut.Covers(trip)))
            {
                cut.LiftFor(trip).Raise(solution[rows.LimitedMw(cut.Kind, trip)] - cut.ToleratedMw(fleet, trip, heightMw));
            }
        }
    }
}

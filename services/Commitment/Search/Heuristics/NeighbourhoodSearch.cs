using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Search.State;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>Solves neighbourhoods side by side and makes what they find secure.</summary>
internal sealed class NeighbourhoodSearch(DayModel day, FixAndDispatch fixAndDispatch, Incumbent incumbent, CancellationToken searching)
{
    // A candidate that is still far from secure after this many is a poor one.
    private const int MostRepairs = 3;

    // A repair takes as long as the search did, so it is left where it could close little of the gap.
    private const double UnrepairedShareOfGap = 0.25;

    // The periods in which relaxed gains have been seen to mislead.
    private readonly bool[] needsIntegralGains = new bool[day.Periods.Length];
    private int searches;

    /// <summary>The batch is fixed beforehand and its results are taken in order, so threads do not change the outcome.</summary>
    /// <returns>Whether a neighbourhood held a solution, and there is now an incumbent.</returns>
    public bool Run(Neighbourhood[] batch)
    {
        foreach (var (t, period) in day.Periods.Index())
        {
            foreach (var reference in batch.SelectMany(neighbourhood => neighbourhood.References(t)))
            {
                period.AddNearlyBindingRows(reference.Period, reference.Solution);
            }
        }

        day.Refresh(incumbent.Dispatch);
        var seed = day.Problem.Seed + searches++;
        var found = Workers.Map(batch.Length, day.Problem.Threads, index => Solve(batch[index], seed));
        foreach (var candidate in found.Where(candidate => candidate.HasValues).OrderBy(candidate => candidate.Objective))
        {
            if (candidate.Objective < incumbent.Cost && Differs(candidate, incumbent.Dispatch))
            {
                Offer(candidate, seed);
            }
        }

        return incumbent.Dispatch is not null && Array.Exists(found, candidate => candidate.HasValues);
    }

    // A candidate may owe its cost to a fractional gain, or to a row that the model lacked. It is then repaired where it does.
    private void Offer(Solution candidate, int seed)
    {
        var toleratedCost = Math.Max(day.Problem.Gap / 10 * Math.Abs(candidate.Objective), UnrepairedShareOfGap * (candidate.Objective - incumbent.Bound));
        for (var repairs = 0; candidate.Objective < incumbent.Cost; repairs++)
        {
            day.SeparateKnown(candidate);
            var secure = fixAndDispatch.Secure(candidate);
            incumbent.Offer(secure);
            if (repairs == MostRepairs || incumbent.Cost - candidate.Objective <= toleratedCost)
            {
                return;
            }

            var affected = Array.ConvertAll(fixAndDispatch.ExtraCosts(candidate), extraCost => extraCost > toleratedCost / 4);
            if (!affected.Contains(true))
            {
                return;
            }

            foreach (var (t, period) in day.Periods.Index().Where(period => affected[period.Index]))
            {
                period.SeparateLargeTrips(candidate, SwingSeparation.SearchToleranceMw(period, candidate));
                needsIntegralGains[t] = true;
            }

            day.AddNearlyBindingRows(candidate);
            day.Refresh(incumbent.Dispatch);
            candidate = Solve(Neighbourhoods.Repair(day, candidate, affected), seed);
        }
    }

    private Solution Solve(Neighbourhood neighbourhood, int seed)
    {
        var model = neighbourhood.Restrict(day, needsIntegralGains);

        // An improvement is small beside the gap asked for, so it needs a finer gap than a first schedule does.
        var gap = day.Problem.Gap * (neighbourhood.Start is null ? 0.1 : 0.05);
        var options = HeuristicMilp.Options(gap, seed) with
        {
            Start = [.. day.StartFrom(neighbourhood.Start).Where(entry => model[entry.Variable].IsInteger)],
            Cutoff = neighbourhood.Start is null ? incumbent.Cost : double.PositiveInfinity,

            // With frequency limits, a candidate usually gets dearer as it is made secure.
            EnoughObjective = day.Problem.Simulator is null ? incumbent.EnoughCost : double.NegativeInfinity,
        };
        return day.Problem.Solver.Solve(model, options, searching);
    }

    private bool Differs(Solution candidate, Solution? other) =>
        other is null || day.Periods.Any(period => period.On.Any(on => Math.Abs(candidate[on] - other[on]) > 0.5));
}

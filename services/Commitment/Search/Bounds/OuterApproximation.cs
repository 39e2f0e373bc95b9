using Headroom.Commitment.Cuts;
using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.State;
using Headroom.Solver;
using Headroom.Solver.Presolve;

namespace Headroom.Commitment.Search.Bounds;

/// <summary>One MILP for the whole day, solved again after each round of cuts. Slow on hard days, but complete.</summary>
internal static class OuterApproximation
{
    // About what the margin for rounding costs.
    private const double NegligibleGap = 1e-5;

    public static void Run(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline, UnitDecomposition? units = null)
    {
        var gap = incumbent.AimedGap;
        var seen = new HashSet<string>();
        while (!incumbent.IsSettled && !deadline.Searching.IsCancellationRequested)
        {
            day.Refresh(incumbent.Dispatch);
            var changes = day.Model.Changes;
            var candidate = Solve(day, dayRelaxation, incumbent, units, gap, deadline);
            if (!candidate.HasValues)
            {
                return;
            }

            var isNew = seen.Add(string.Concat(day.Decisions.Select(decision => candidate[decision] > 0.5 ? '1' : '0')));
            if (!incumbent.IsSettled && candidate.Status == SolveStatus.Optimal && (!isNew || day.Model.Changes == changes))
            {
                // The same solve would only repeat itself.
                if (gap == 0)
                {
                    EnumerateRest(day, dayRelaxation, incumbent, candidate, deadline);
                    return;
                }

                gap = gap > NegligibleGap ? gap / 2 : 0;
            }
        }
    }

    // Lifted tangents and the margin leave the MILP a little hopeful. This tries every choice that it still thinks cheaper.
    private static void EnumerateRest(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Solution candidate, Deadline deadline)
    {
        var tried = new List<Constraint>();
        while (candidate.Status == SolveStatus.Optimal && Incumbent.Gap(incumbent.Cost, candidate.Bound) is not <= NegligibleGap)
        {
            tried.Add(Linear.Sum(day.Decisions.Select(decision => candidate[decision] > 0.5 ? 1 - decision : decision)) >= 1);
            var model = day.Model.Copy();
            tried.ForEach(differs => model.Require(differs));
            candidate = day.Problem.Solver.Solve(model, new MipOptions { Seed = day.Problem.Seed, ConfirmsInfeasibility = true }, deadline.Searching);
            if (candidate.Objective < incumbent.Cost)
            {
                day.SeparateKnown(candidate);
                incumbent.Offer(dayRelaxation.Secure(candidate, deadline.Finishing));
            }
        }

        incumbent.IsExhausted = incumbent.Dispatch is not null && candidate.Status != SolveStatus.Stopped;
    }

    private static Solution Solve(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, UnitDecomposition? units, double gap, Deadline deadline)
    {
        // The solver cannot ask the simulator about its rows, so its bound gives back the most that wrong cuts are seen to cost.
        var cutErrorCost = Math.Max(incumbent.CutErrorCost, incumbent.Dispatch is null ? 0 : dayRelaxation.CutErrorCost(incumbent.Dispatch));
        var options = new MipOptions
        {
            RelativeGap = gap,
            Start = day.StartFrom(incumbent.Dispatch),
            EnoughBound = incumbent.EnoughBound + (CutValidation.BoundFactor * cutErrorCost),
            Seed = day.Problem.Seed,
            ConfirmsInfeasibility = true,
            OnBound = incumbent.Preview,
        };
        var candidate = units is not null && incumbent.Dispatch is { } dispatch
            ? SolveAffordable(day, units, dispatch, options, deadline.Searching)
            : day.Problem.Solver.Solve(day.Model, options, deadline.Searching);
        if (candidate.HasValues)
        {
            day.SeparateKnown(candidate);
            incumbent.Offer(dayRelaxation.Secure(candidate, deadline.Finishing));
            cutErrorCost = Math.Max(cutErrorCost, dayRelaxation.LatestCutErrorCost);
        }

        incumbent.RaiseBound(candidate.Bound - (CutValidation.BoundFactor * cutErrorCost));
        return candidate;
    }

    // A schedule that costs more than the bound sought is of no use to the proof, and the units' prices show that most switches lead to one.
    private static Solution SolveAffordable(DayModel day, UnitDecomposition units, Solution dispatch, MipOptions options, CancellationToken cancellation)
    {
        var mostCost = options.EnoughBound;
        var fixings = units.SwitchesDearerThan(mostCost, cancellation).Where(unused => dispatch[unused] < 0.5).Select(unused => (unused, 0.0));
        var narrowed = options with { OnBound = bound => options.OnBound!(Math.Min(bound, mostCost)) };
        var found = CoreMilp.Solve(day.Model, fixings, day.Problem.Solver, narrowed, cancellation);
        return found with { Bound = Math.Min(found.Bound, mostCost) };
    }
}

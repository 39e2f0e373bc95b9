using Headroom.Commitment.Coupling;
using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>The search of a day without frequency limits: it finds a tight relaxation, rounds it, and improves the schedule.</summary>
internal sealed class CutAndRound(DayModel day, DayRelaxation dispatch, Incumbent incumbent, Deadline deadline)
{
    // The solver's search of the whole day closes a gap this small sooner than neighbourhoods do.
    private const double SmallGap = 0.005;

    private readonly CancellationToken searching = deadline.Searching;

    private bool IsDone => incumbent.IsSettled || searching.IsCancellationRequested;

    private bool IsWorthImproving => !IsDone && incumbent.Dispatch is not null && incumbent.GapCost >= SmallGap * Math.Abs(incumbent.Cost);

    // Lines bring too many prices to find, and presolve sees at once that a day is inadequate.
    private bool IsQuickerByUnits => day.IsVeryLarge() && day.Problem.Lines is null && !Adequacy.CannotHold(day.Problem);

    public void Run()
    {
        if (IsQuickerByUnits)
        {
            SearchNear(RelaxByUnits());
        }

        if (!IsDone)
        {
            SearchNear(RelaxWithCuts());
        }
    }

    private Solution RelaxByUnits()
    {
        incumbent.Announce("solving the units alone");
        var relaxed = UnitDecomposition.Relax(day, searching);
        incumbent.RaiseBound(relaxed.Bound);
        if (relaxed.HasValues && MinimumTimeRounding.Covering(day.Problem, FractionalCommitment.Of(day, relaxed).On, searching) is { } on)
        {
            bool[][] discharging = [.. day.Periods.Select(period => period.Link.Discharging(relaxed))];
            incumbent.Offer(new FixAndDispatch(day, dispatch, periods: null, deadline).Secure(on, discharging));
        }

        return relaxed;
    }

    private Solution RelaxWithCuts()
    {
        incumbent.Announce("solving the relaxation");
        using var relaxation = new DayRelaxation(day);
        var relaxed = CapacityCuts.Tighten(day, relaxation, incumbent, searching);
        if (incumbent.Dispatch is null && relaxed.HasValues)
        {
            incumbent.Announce("diving on the relaxation");
            incumbent.Offer(new RoundingDive(day, relaxation, searching).SecureDispatch(relaxed, deadline.Finishing));
        }

        return relaxed;
    }

    private void SearchNear(Solution relaxed)
    {
        if (!relaxed.HasValues)
        {
            return;
        }

        day.AddNearlyBindingRows(relaxed);
        var heuristics = new PrimalHeuristics(day, dispatch, periods: null, incumbent, deadline, FractionalCommitment.Of(day, relaxed));
        heuristics.StartFromPrevious();
        if (!IsDone)
        {
            // The dive before it counts as a rounding.
            heuristics.HasRounded = incumbent.Dispatch is not null;
            heuristics.Round();
        }

        var passes = new StallCount(discount: 1, mostStalls: 1);
        for (var pass = 0; IsWorthImproving && !passes.IsSpent; pass++)
        {
            var gapBefore = incumbent.GapCost;
            foreach (var improvement in heuristics.Improvements(pass).TakeWhile(_ => IsWorthImproving))
            {
                improvement();
            }

            passes.Record(gapBefore, incumbent.GapCost);
        }
    }
}

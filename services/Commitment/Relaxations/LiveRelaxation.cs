using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Relaxations;

/// <summary>Solves a live LP under every cut in its periods' pools. It calls the LP infeasible only when the simulator agrees.</summary>
internal sealed class LiveRelaxation(IRelaxation relaxation, PeriodModel[] periods)
{
    // Each round lifts the cuts of the trips that bind; a few rounds reach all of them.
    private const int MostLiftRounds = 6;

    public Solution Solve(CancellationToken cancellation)
    {
        var solution = SolveBelow(double.PositiveInfinity, cancellation);
        for (var round = 0; round < MostLiftRounds && solution.Status == SolveStatus.Infeasible && LiftWrongCuts(cancellation); round++)
        {
            solution = SolveBelow(double.PositiveInfinity, cancellation);
        }

        // An examination that was cut short shows nothing.
        return solution.Status == SolveStatus.Infeasible && cancellation.IsCancellationRequested ? Solution.None : solution;
    }

    /// <summary>For a heuristic, which takes the cuts as they are: "infeasible" also means dearer than the cutoff, and proves nothing.</summary>
    public Solution SolveBelow(double cutoff, CancellationToken cancellation)
    {
        Array.ForEach(periods, period => period.FollowLifts());
        while (true)
        {
            var solution = double.IsFinite(cutoff) ? relaxation.SolveBelow(cutoff, cancellation) : relaxation.Solve(cancellation);
            if (!solution.HasValues || !periods.SeparateKnown(solution))
            {
                return solution;
            }
        }
    }

    /// <summary>Finds the point that exceeds the tangents least, and lifts them if their error there could account for the excess.</summary>
    private bool LiftWrongCuts(CancellationToken cancellation)
    {
        var problem = periods[0].Problem;
        if (problem.UsesValidCutsOnly || !Array.Exists(periods, period => period.HasTangents))
        {
            return false;
        }

        Array.ForEach(periods, period => relaxation.SetBounds(period.Terms.CutExcessMw, 0, double.PositiveInfinity));
        var nearest = relaxation.Solve(cancellation);
        Array.ForEach(periods, period => relaxation.SetBounds(period.Terms.CutExcessMw, 0, 0));
        if (!nearest.HasValues)
        {
            return false;
        }

        var validation = new CutValidation(periods, nearest);
        var excessCost = periods.Sum(period => period.Model[period.Terms.CutExcessMw].Cost * nearest[period.Terms.CutExcessMw]);
        if (CutValidation.BoundFactor * validation.ErrorCost < excessCost)
        {
            return false;
        }

        validation.Lift();
        return true;
    }
}

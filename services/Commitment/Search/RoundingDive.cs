using Headroom.Commitment.Cuts;
using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>
/// A primal heuristic on the day's LP: it turns the most nearly running units on, then settles the gains, solving again each time.
/// Nothing is fixed off until the end, so it seldom fails. On a large fleet, whose LP is tight, it is also nearly optimal.
/// </summary>
internal sealed class RoundingDive(DayModel day, DayRelaxation dayRelaxation, CancellationToken cancellation)
{
    private const double Tolerance = 1e-6;

    // Several times what a dive on hundreds of units takes.
    private const int MostRounds = 300;

    // Each dead end costs two more solves, and many of them mean that rounding up does not suit the day.
    private const int MostDeadEnds = 12;

    /// <returns>A candidate whose decisions are all integral; null if the dive failed.</returns>
    public Solution? Run(Solution relaxed)
    {
        var (solution, deadEnds) = (relaxed, 0);
        for (var round = 0; round < MostRounds && deadEnds < MostDeadEnds && solution.HasValues; round++)
        {
            var fixings = NextFixings(solution);
            if (fixings.Count == 0 && !Separation.Sum(day.Periods.Select(period => period.SeparateForSearch(solution))).IsCutOff)
            {
                return Integral(solution);
            }

            var next = dayRelaxation.Solve(fixings.Select(fixing => (fixing.Decision, (double?)fixing.Value)), cancellation);
            deadEnds += next.HasValues ? 0 : 1;
            solution = next.Status == SolveStatus.Infeasible && fixings.Count > 0 ? Backtrack(fixings) : next;
        }

        return null;
    }

    private static bool IsFractional(double value) => Math.Min(value, 1 - value) > Tolerance;

    private static bool IsAllowed(GainChoice choice, Solution solution) => solution[choice.Gain] < Tolerance
        || (solution[choice.Gain] > choice.MinGain - Tolerance && Array.TrueForAll(choice.GovernorLimits, limit => solution[limit.BeyondMw] < Tolerance));

    // Halves the batch until its first fixings hold, and turns the other way a single one that does not.
    private Solution Backtrack(List<Fixing> fixings)
    {
        for (var kept = fixings.Count / 2; kept > 0; kept /= 2)
        {
            var solution = dayRelaxation.Solve(fixings.Skip(kept).Select(fixing => (fixing.Decision, (double?)null)), cancellation);
            if (solution.Status != SolveStatus.Infeasible)
            {
                return solution;
            }
        }

        return dayRelaxation.Solve([(fixings[0].Decision, 1 - fixings[0].Value)], cancellation);
    }

    private List<Fixing> NextFixings(Solution solution)
    {
        var states = StateFixings(solution);
        return states.Count > 0 ? states : [.. GainFixings(solution)];
    }

    // One unit at a time in each period, since fixing it usually settles the others there.
    private List<Fixing> StateFixings(Solution solution)
    {
        var fixings = new List<Fixing>();
        var isTaken = new bool[day.Periods.Length];
        var shares = day.Problem.Units
            .Select(unit => day.Periods.Select(period => (Period: period.Context.Index, On: period.On[unit.Index])).Where(state => IsFractional(solution[state.On])).ToList())
            .Where(states => states.Count > 0)
            .Select(states => (States: states, Most: states.Max(state => solution[state.On])));
        foreach (var (states, most) in shares.OrderByDescending(unit => unit.Most))
        {
            var nearest = states.FindAll(state => solution[state.On] >= most / 2);
            if (nearest.TrueForAll(state => !isTaken[state.Period]))
            {
                nearest.ForEach(state => isTaken[state.Period] = true);
                fixings.AddRange(nearest.Select(state => new Fixing(state.On, 1)));
            }
        }

        return fixings;
    }

    // Other gains can give way to one that is raised to its least. A governor's limit costs output, so there the nearer side is taken.
    private IEnumerable<Fixing> GainFixings(Solution solution) =>
        from period in day.Periods
        from choice in period.Primary.Choices
        where !IsAllowed(choice, solution)
        let isHeldBack = Array.Exists(choice.GovernorLimits, limit => solution[limit.BeyondMw] > limit.MostMw / 2)
        orderby solution[choice.Gain] descending
        select new Fixing(choice.Participates!.Value, isHeldBack ? 0 : 1);

    private Solution Integral(Solution solution)
    {
        double[] values = [.. solution.Values];
        foreach (var period in day.Periods)
        {
            period.Primary.Choices.ForEach(choice => values[choice.Participates!.Value.Index] = solution[choice.Gain] < Tolerance ? 0 : 1);
            foreach (var (discharging, store) in period.Discharging.Zip(period.Link.Storage))
            {
                values[discharging.Index] = solution[store.DischargeMw] > solution[store.ChargeMw] ? 1 : 0;
            }
        }

        return solution with { Values = values };
    }

    private readonly record struct Fixing(Variable Decision, double Value);
}

using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.State;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>Rounds a solution of the day's LP in which every large unit is wholly on or off. It dives on the core that those states leave.</summary>
internal sealed class LeafRounding(DayModel day, DayRelaxation whole, Stakes stakes, Deadline deadline)
{
    // As shares of the cost. Light units are fixed many at a time, so they may raise it more than one large unit may.
    private const double ToleratedRiseShare = 1e-3;

    // A core that has become this much dearer lacks some large unit.
    private const double MostRiseShare = 1.5e-3;

    /// <summary>It leaves every decision of the whole relaxation free.</summary>
    /// <param name="leaf">The solution.</param>
    /// <param name="basis">Its basis.</param>
    /// <param name="cutoff">No dearer schedule is wanted.</param>
    /// <returns>Null if no secure dispatch was found.</returns>
    public Solution? SecureDispatch(Solution leaf, Basis? basis, double cutoff)
    {
        using var core = whole.Core(stakes.LargeStates(leaf), basis);
        var onCore = Dive(core, Math.Min(leaf.Objective + (MostRiseShare * Math.Abs(leaf.Objective)), cutoff));
        var dispatch = onCore.SecureDispatch(core.Solve([], cutoff, deadline.Searching), deadline.Finishing);
        dispatch ??= onCore.Reached is { } reached ? WithMoreUnits(reached, basis, cutoff) : null;
        whole.Restrict(day.Decisions.Select(decision => (decision, (double?)null)));
        return dispatch;
    }

    private Solution? WithMoreUnits(Solution reached, Basis? basis, double cutoff)
    {
        var running = day.Periods.SelectMany(period => period.On).Where(on => reached[on] > 1 - RoundingDive.Tolerance);
        whole.StartFrom(basis);
        if (Dive(whole, cutoff).Run(whole.Solve(running.Select(on => (on, (double?)1)), cutoff, deadline.Searching)) is not { } dived)
        {
            return null;
        }

        using var dispatcher = whole.Core(day.Decisions.Select(decision => (decision, Math.Round(dived[decision]))), whole.SaveBasis());
        return dispatcher.Secure(dived, deadline.Finishing);
    }

    private RoundingDive Dive(DayRelaxation relaxation, double mostCost) =>
        new(day, relaxation, deadline.Searching) { ToleratedRiseShare = ToleratedRiseShare, LightUnits = stakes.LightUnits, MostCost = mostCost };
}

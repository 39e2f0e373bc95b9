using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Commitment.Search.State;
using Headroom.Solver;

namespace Headroom.Commitment.Infeasibility;

/// <summary>
/// The least shortfall of a very small fleet, whose LP is too weak to dive on. A period that has a secure commitment gets one, and
/// any other gets one of those that fall least short.
/// </summary>
internal static class EnumeratedShortfall
{
    private const double NearShare = 0.01;

    // Rounding's margin, over a day.
    private const double NegligibleShortfall = 0.1;

    /// <param name="day">A model with slacks.</param>
    /// <param name="deadline">Ends the search.</param>
    /// <returns>Null where the fleet is too large, or the rules across periods make it fall shorter than its periods do alone.</returns>
    public static Solution? Of(DayModel day, Deadline deadline)
    {
        if (!PeriodCommitments.CanList(day))
        {
            return null;
        }

        var (problem, cancellation) = (day.Problem, deadline.Searching);
        var relaxations = new List<PeriodRelaxation>[problem.PeriodCount];
        try
        {
            var periods = Workers.Map(problem.PeriodCount, problem.Threads, t => List(day, t, relaxations[t] = [], cancellation));
            if (!Array.TrueForAll(periods, period => period.Commitments is { IsComplete: true, All.Count: > 0 }))
            {
                return null;
            }

            var dispatch = Dispatch(day, Array.ConvertAll(periods, period => period.Commitments), deadline);
            var leastShortfall = periods.Where(period => period.FallsShort).Sum(period => period.Commitments.All.Min(commitment => commitment.Cost));
            var runningCost = day.Slacks.CostWeight * periods.Where(period => !period.FallsShort).Sum(period => period.Commitments.All.Max(commitment => commitment.Cost));
            return dispatch?.Objective <= ((1 + NearShare) * leastShortfall) + runningCost + NegligibleShortfall ? dispatch : null;
        }
        finally
        {
            relaxations.SelectMany(ofPeriod => ofPeriod ?? []).ToList().ForEach(relaxation => relaxation.Dispose());
        }
    }

    private static (PeriodCommitments Commitments, bool FallsShort) List(DayModel day, int t, List<PeriodRelaxation> owned, CancellationToken cancellation)
    {
        owned.Add(new PeriodRelaxation(day.Pools, t));
        var firm = new PeriodCommitments(owned[^1], cancellation);
        if (firm.HasAny())
        {
            return (firm, FallsShort: false);
        }

        owned.Add(new PeriodRelaxation(day.Pools, t, like: day.Slacks));
        var elastic = new PeriodCommitments(owned[^1], cancellation);
        if (elastic.HasAny())
        {
            elastic.KeepCheapest(NearShare);
        }

        return (elastic, FallsShort: true);
    }

    private static Solution? Dispatch(DayModel day, PeriodCommitments[] periods, Deadline deadline)
    {
        using var choice = new CommitmentChoice(day.Problem, periods);
        var relaxed = choice.Relax(nearCost: 0, deadline.Searching);
        var nearCost = CommitmentChoice.UsualNearShare * Math.Abs(relaxed.Objective);
        relaxed = relaxed.HasValues ? choice.Relax(nearCost, deadline.Searching) : relaxed;
        var options = HeuristicMilp.Options(NearShare, day.Problem.Seed);
        if (!relaxed.HasValues || choice.Choose(relaxed, nearCost, options, deadline.Searching).On is not { } on)
        {
            return null;
        }

        using var relaxation = new DayRelaxation(day);
        return new FixAndDispatch(day, relaxation, periods: null, deadline).Secure(on, injecting: []);
    }
}

using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Infeasibility;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Resources.Generators;
using Headroom.Commitment.Search.State;
using Headroom.Grid;
using Headroom.Grid.Schedules;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

internal static class Outcomes
{
    private const string TimeLimitPassed = "The time limit passed before a secure schedule was found, or shown not to exist. Raise --time-limit.";

    public static CommitmentResult OutOfTime() => new() { Status = CommitmentStatus.NoSchedule, Warnings = { TimeLimitPassed } };

    public static CommitmentResult Searched(DayModel day, Incumbent incumbent, double provenBound, int failuresBeforeRepair, bool timedOut)
    {
        var result = new CommitmentResult
        {
            ViolationsBeforeRepair = failuresBeforeRepair,
            FrequencyCuts = day.Periods.Sum(period => period.Frequency?.EstimateRowCount ?? 0),
            LineLimits = day.Periods.Sum(period => (period.Lines?.Rows.Count ?? 0) + (period.TripFlows?.Rows.Count ?? 0)),
        };
        if (incumbent.Dispatch is not { } dispatch)
        {
            AddBounds(result, day.Problem, incumbent, provenBound);
            result.Status = CommitmentStatus.NoSchedule;
            result.Warnings.Add(timedOut
                ? TimeLimitPassed
                : "The search ended without a secure schedule and without a proof that there is none. Try the other --solver, and check for "
                    + "units whose governors make the frequency unstable.");
            return result;
        }

        AddPricedSchedule(result, day, dispatch);
        AddBounds(result, day.Problem, incumbent, provenBound);
        result.Status = incumbent.IsSettled ? CommitmentStatus.Optimal : CommitmentStatus.Feasible;
        if (!incumbent.IsSettled)
        {
            result.Warnings.Add($"The {(timedOut ? "time limit passed" : "search ended")} before the gap asked for was reached. This is the best secure schedule found.");
        }

        if (result.HasProvenBound && day.Problem is { Simulator.IsLinear: false } and ({ Saturates: true } or { System.Services.Count: > 0 } or { SwingLimits.Length: > 1 }))
        {
            result.Warnings.Add("The proven bound leaves out the limits that only a simulation can check, such as the nadir, and so may lie far below the cost.");
        }

        if (day.Problem.ObeysPlanes && day.Problem.Simulator is not null)
        {
            result.Warnings.Add("The bound and the gap hold only among schedules that the learned planes allow.");
        }
        else if (day.Problem is { Settings.NadirBound: NadirBound.Planes, PlanesCoverResponse: false })
        {
            result.Warnings.Add("The learned planes do not cover saturation or shedding, so the simulator's tangents were used in their place.");
        }

        return result;
    }

    /// <summary>The schedule of a day on which less was on offer. It suits the day itself, but its bounds do not.</summary>
    public static CommitmentResult Narrowed(DayModel day, Solution dispatch)
    {
        var result = new CommitmentResult
        {
            Status = CommitmentStatus.Feasible,
            Warnings = { "A schedule was found only by offering the search less of each service that has a duration_s, so its cost has no bound." },
        };
        AddPricedSchedule(result, day, dispatch);
        return result;
    }

    public static CommitmentResult Impossible(InfeasibilityDiagnosis diagnosis, Remedy? remedy, bool isProven)
    {
        var (elastic, leastShort, status) = diagnosis;
        var result = new CommitmentResult { Status = CommitmentStatus.Infeasible, Remedy = remedy };
        if (!isProven)
        {
            result.Warnings.Add("The day is impossible by the simulator's tangents and the linearised flows, which is an estimate. "
                + "Valid inequalities alone did not prove it.");
        }

        if (leastShort is null)
        {
            result.Warnings.Add(status == SolveStatus.Stopped
                ? "No schedule exists, but the search for what falls short ended first. Raise --time-limit, or try the other --solver."
                : "No schedule exists, whatever the load and reserves: a unit's initial state, must-run, outages and start-up limit conflict.");
            return result;
        }

        result.Shortfalls.AddRange(elastic.Slacks.Shortfalls(leastShort));
        result.Warnings.AddRange(LossesOfAllInertia(elastic, leastShort).Take(1));
        if (status == SolveStatus.Stopped)
        {
            result.Warnings.Add("The search ended before the shortfall was proven least, so it may be overstated."
                + (elastic.Problem.Settings.LeastShortfall ? "" : " --least-shortfall searches longer."));
        }

        if (elastic.Problem.Settings.LeastShortfall)
        {
            AddSchedule(result, elastic, leastShort);
        }

        return result;
    }

    // A bound above a secure schedule's cost is a fault. It is named and withdrawn; only rounding is taken off in silence.
    private static void AddBounds(CommitmentResult result, CommitmentProblem problem, Incumbent incumbent, double provenBound)
    {
        var cost = result.Schedule is null ? double.PositiveInfinity : result.HorizonCost;
        if (incumbent.RefutedBound is { } refuted)
        {
            result.Warnings.Add(problem.Horizon.MayRebound
                ? "An estimated bound lay above this schedule's cost, and is withdrawn. It is only a guide where services or shedding stages fire."
                : Refutation("An estimated bound", refuted, cost, "a cut or the solver was wrong"));
        }

        if (Incumbent.Undercuts(incumbent.Cost, provenBound))
        {
            result.Warnings.Add(Refutation("The proven bound", provenBound, cost, "the solver was wrong"));
        }
        else if (double.IsFinite(provenBound))
        {
            result.ProvenBound = Math.Min(provenBound, cost);
        }

        var bound = Math.Max(incumbent.Bound, result.HasProvenBound ? result.ProvenBound : double.NegativeInfinity);
        if (double.IsFinite(bound))
        {
            result.Bound = Math.Min(bound, cost);
        }

        if (result.HasBound && result.Schedule is not null)
        {
            result.Gap = Incumbent.Gap(cost, result.Bound);
        }
    }

    private static string Refutation(string what, double bound, double cost, string cause) => FormattableString.Invariant(
        $"{what} of {bound:N2} lay above this secure schedule's cost of {cost:N2}, so {cause}. That bound is withdrawn; please report this fault.");

    private static void AddPricedSchedule(CommitmentResult result, DayModel day, Solution dispatch)
    {
        AddSchedule(result, day, dispatch);
        var prices = new Prices(day, dispatch);
        result.Prices.AddRange(prices.ByPeriod());
        result.BindingLimits.AddRange(prices.BindingLimits());
    }

    private static void AddSchedule(CommitmentResult result, DayModel day, Solution dispatch)
    {
        result.Schedule = ScheduleBuilder.Build(day, dispatch);
        Cost CostOf(int periodCount) => ScheduleCost.Of(day.Problem, result.Schedule, periodCount).Plus([day.Slacks.PricedCost(dispatch, periodCount)]);
        result.Cost = CostOf(day.Problem.Day.PublishedPeriods);
        var changeCost = day.Problem.Units.Sum(unit => ChangeCosts.Of(unit, result.Schedule));
        var whole = day.Problem.Day.PublishedPeriods == day.Problem.PeriodCount ? result.Cost : CostOf(day.Problem.PeriodCount);
        result.HorizonCost = whole.Total + changeCost;
    }

    private static IEnumerable<string> LossesOfAllInertia(DayModel day, Solution solution) =>
        from period in day.Periods
        where period.Frequency is not null
        let fleet = FleetPoint.Of(period.Terms, solution)
        from trip in PoolSeparation.TripsWithLoss(period, solution)
        where fleet.StateAfter(trip).StoredEnergyMws < SwingSeparation.NoEnergyMws
        select $"At {day.Problem.Day.LocalStart(period.Index)}, no inertia is left after the loss of {trip.Id}: one unit cannot survive its own trip.";
}

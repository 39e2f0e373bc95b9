using Headroom.Commitment.Problem;
using Headroom.Commitment.Search;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

internal static class Outcomes
{
    public static CommitmentResult Searched(DayModel day, Incumbent incumbent, int failuresBeforeRepair, bool timedOut)
    {
        var result = new CommitmentResult
        {
            ViolationsBeforeRepair = failuresBeforeRepair,
            FrequencyCuts = day.Periods.Sum(period => period.Frequency?.Rows.Keys.Count(row => row.Limit.Kind == LimitKind.Nadir) ?? 0),
            LineLimits = day.Periods.Sum(period => period.Lines?.Rows.Count ?? 0),
        };
        if (double.IsFinite(incumbent.Bound))
        {
            result.Bound = incumbent.Bound;
        }

        if (incumbent.Dispatch is not { } dispatch)
        {
            result.Status = CommitmentStatus.NoSchedule;
            result.Warnings.Add(timedOut
                ? "The time limit passed before a secure schedule was found, or shown not to exist. Raise --time-limit."
                : "The search ended without a secure schedule and without a proof that there is none. Try the other --solver, and check for "
                    + "units whose governors make the frequency unstable.");
            return result;
        }

        AddSchedule(result, day, dispatch);
        var prices = new Prices(day, dispatch);
        result.Prices.AddRange(prices.ByPeriod());
        result.BindingLimits.AddRange(prices.BindingLimits());
        if (result.HasBound)
        {
            result.Bound = Math.Min(result.Bound, result.HorizonCost);
            result.Gap = Incumbent.Gap(result.HorizonCost, result.Bound);
        }

        result.Status = incumbent.IsSettled ? CommitmentStatus.Optimal : CommitmentStatus.Feasible;
        if (!incumbent.IsSettled)
        {
            result.Warnings.Add($"The {(timedOut ? "time limit passed" : "search ended")} before the gap asked for was proven. This is the best secure schedule found.");
        }

        if (day.Problem.Settings.NadirBound == NadirBound.Planes && day.Problem.Simulator is not null)
        {
            result.Warnings.Add("The bound and the gap hold only among schedules that the learned planes allow.");
        }

        return result;
    }

    public static CommitmentResult Impossible(InfeasibilityDiagnosis diagnosis)
    {
        var (elastic, leastShort, status) = diagnosis;
        var result = new CommitmentResult { Status = CommitmentStatus.Infeasible };
        if (leastShort is null)
        {
            result.Warnings.Add(status == SolveStatus.Stopped
                ? "No schedule exists, but the search for what falls short ended first. Raise --time-limit, or try the other --solver."
                : "No schedule exists, whatever the load and reserves: a unit's initial state, must-run, outages and start-up limit conflict.");
            return result;
        }

        result.Shortfalls.AddRange(elastic.Slacks.Shortfalls(leastShort));
        if (status == SolveStatus.Stopped)
        {
            result.Warnings.Add("The search ended before the shortfall was proven least, so it may be overstated.");
        }

        if (elastic.Problem.Settings.LeastShortfall)
        {
            AddSchedule(result, elastic, leastShort);
        }

        return result;
    }

    private static void AddSchedule(CommitmentResult result, DayModel day, Solution dispatch)
    {
        result.Schedule = ScheduleBuilder.Build(day, dispatch);
        result.Cost = ScheduleCost.Of(day.Problem, result.Schedule, day.Problem.Day.PublishedPeriods);
        result.HorizonCost = ScheduleCost.Of(day.Problem, result.Schedule, day.Problem.PeriodCount).Total;
    }
}

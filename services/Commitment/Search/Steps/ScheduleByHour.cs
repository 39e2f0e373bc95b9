using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Search.State;

namespace Headroom.Commitment.Search.Steps;

/// <summary>A first schedule for a day of short periods: it commits the units by the hour, and dispatches the short periods with them.</summary>
/// <param name="firstSchedule">The plan for the day of hours.</param>
internal sealed class ScheduleByHour(Func<DayProfile, IStep[]> firstSchedule) : NamedStep("schedule_by_hour", "committing the units by the hour")
{
    protected override void Work(SearchState state)
    {
        var hours = new DayModel(new CutPools(new CommitmentProblem(HourlyDay.Of(state.Problem))));
        using var hourly = new SearchState(hours, new Incumbent(state.Problem.Gap, progress: null), state.Deadline, new StepLog());
        new UntilScheduled(firstSchedule(hourly.Profile)).Run(hourly);
        if (hourly.Incumbent.Dispatch is not { } dispatch)
        {
            return;
        }

        var hourOf = Array.ConvertAll(state.Day.Periods, period => hours.Periods[period.Index / HourlyDay.PeriodsPerHour(state.Problem.Day)]);
        double[][] shares = [.. hourOf.Select(hour => Array.ConvertAll(hour.On, on => dispatch[on]))];
        state.Incumbent.Offer(state.Dispatcher.SecureOrRepair(shares, [.. hourOf.Select(hour => hour.Link.Injecting(dispatch))]));
    }
}

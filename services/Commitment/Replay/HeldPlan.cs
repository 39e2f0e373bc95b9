using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Replay;

/// <summary>What a replay keeps of a plan. Each resource says what that is: when a unit runs, or how much charge a store has left.</summary>
internal sealed class HeldPlan
{
    private readonly CommitmentProblem day;

    // By resource and period.
    private readonly Setpoint[][] planned;

    /// <exception cref="InputException">The plan is not one of this fleet and day.</exception>
    public HeldPlan(CommitmentProblem day, Schedule plan)
    {
        if (plan.Periods.Count != day.PeriodCount || !plan.Periods.All(period => RequestCheck.Fits(period, day.System)))
        {
            throw new InputException("", "the commitment request needs a held schedule of its own fleet, with one entry for each period");
        }

        this.day = day;
        planned = Array.ConvertAll(day.Resources, resource => plan.Periods.Select(period => SetpointIn(period, resource.View)).ToArray());
    }

    /// <summary>By unit: the most that it may give above its minimum, if it is to ramp down in time for its planned stop.</summary>
    public double[] CeilingsMw(int t) => Array.ConvertAll(day.Units, unit => new HeldUnit(unit, planned[unit.Index]).CeilingMw(t));

    /// <summary>The next period as a day of its own, which starts from the state that the replay has reached.</summary>
    public CommitmentRequest NextRequest(IReadOnlyList<PeriodSchedule> dispatched)
    {
        var (whole, t) = (day.Request, dispatched.Count);
        var system = whole.System.Clone();
        var period = whole.Day.Periods[t].Clone();
        foreach (var resource in day.Resources)
        {
            resource.HoldToPlan(new ReplayedPeriod(planned[resource.Index], [.. dispatched.Select(resource.View.SetpointIn)], system, period));
        }

        return new CommitmentRequest
        {
            System = system,
            Day = new Day
            {
                Date = whole.Day.Date,
                TimeZone = whole.Day.TimeZone,
                PeriodMinutes = whole.Day.PeriodMinutes,
                PublishedPeriods = 1,
                Periods = { period },
            },
            Reserve = whole.Reserve is null ? null : new ReserveResult { Periods = { whole.Reserve.Periods[t] } },
            Mtdp = whole.Mtdp,
            Settings = whole.Settings,
            Seed = whole.Seed,
            HeldSchedule = whole.HeldSchedule,
        };
    }

    // A plan may leave out its plants.
    private static Setpoint SetpointIn(PeriodSchedule period, Resource resource) => resource.Kind.SetpointsIn(period).ElementAtOrDefault(resource.Index) ?? new Setpoint();
}

using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Grid.Resources;
using Headroom.Grid.Schedules;
using Headroom.Solver;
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

    /// <summary>Adds to the model of one period what its request cannot say: that a unit must ramp down for its planned stop, or stay off.</summary>
    public void Restrict(DayModel period, int t)
    {
        foreach (var (unit, timeline) in day.Units.Zip(period.Timelines.Units))
        {
            var held = new HeldUnit(unit, planned[unit.Index]);
            if (double.IsFinite(held.CeilingMw(t)))
            {
                period.Model.Require(timeline.Links[0].AboveMinMw <= held.CeilingMw(t));
            }

            if (held.StandsReady(t))
            {
                period.Model.Fix(timeline.On[0], 0);
            }
        }
    }

    /// <summary>The next period as a day of its own, which starts from the state that the replay has reached.</summary>
    public CommitmentRequest NextRequest(IReadOnlyList<PeriodSchedule> dispatched)
    {
        var (whole, t) = (day.Request, dispatched.Count);
        var system = whole.System.Clone();
        var period = whole.Day.Periods[t].Clone();
        system.WaiveDaysEnd();
        HoldReservoirs(system, dispatched);

        // The plan's own levels take the place of the final ones.
        period.Figures.Keys.Where(name => name.EndsWith(".final_mwh", StringComparison.Ordinal)).ToList().ForEach(name => period.Figures.Remove(name));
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

    // As a store's does, a replayed period ends with the level that the plan has then.
    private void HoldReservoirs(PowerSystem system, IReadOnlyList<PeriodSchedule> dispatched)
    {
        var isLast = dispatched.Count + 1 == day.PeriodCount;
        var reachedMwh = ReservoirLevels.AfterMwh(day.System, day.Day, dispatched);
        var plannedMwh = ReservoirLevels.AfterMwh(day.System, day.Day, day.Request.HeldSchedule.Periods.Take(dispatched.Count + 1));
        foreach (var (index, reservoir) in system.Reservoirs.Index())
        {
            var roundingMwh = isLast ? 0 : ReplayedPeriod.RoundingMwh * system.Generators.Count(unit => unit.Reservoir == reservoir.Id);
            (reservoir.InitialMwh, reservoir.FinalMwh) = (reachedMwh[index], Math.Max(plannedMwh[index] - roundingMwh, 0));
        }
    }

    // A plan may leave out its plants.
    private static Setpoint SetpointIn(PeriodSchedule period, Resource resource) => resource.Kind.SetpointsIn(period).ElementAtOrDefault(resource.Index) ?? new Setpoint();
}

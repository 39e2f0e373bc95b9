using Headroom.Commitment.Formulation;
using Headroom.Commitment.Resources;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Rounds a solution to the decimals of the result files, so that what is verified is what is written.</summary>
internal static class ScheduleBuilder
{
    // A little under half, so that a figure which the solver left a hair short of a round one keeps it.
    private const double AlmostHalfAStepMw = 0.00049;

    public static Schedule Build(DayModel day, Solution solution)
    {
        // A dispatch that had no room for the margin sits on its frequency limits, so no loss may be rounded up.
        var roundsTowardsZero = day.Problem.Simulator is not null && solution[day.MarginMw] == 0;
        return new Schedule { Periods = { day.Periods.Select(period => Build(period, solution, roundsTowardsZero)) } };
    }

    private static PeriodSchedule Build(PeriodModel period, Solution solution, bool roundsTowardsZero)
    {
        var resources = period.Problem.Resources;
        var setpoints = resources.Zip(period.Terms.Resources, (resource, terms) => Setpoint(resource, terms, solution, roundsTowardsZero));
        var schedule = resources.Select(resource => resource.View).Scheduled(setpoints);
        foreach (var (bus, unservedMw) in period.Terms.UnservedAtBuses.Where(bus => Mw(solution[bus.Mw]) > 0))
        {
            schedule.UnservedAtBusMw[period.Problem.Lines!.Buses[bus].Number] = Mw(solution[unservedMw]);
        }

        schedule.UnservedMw = Mw(solution[period.Terms.SpreadUnservedMw] + schedule.UnservedAtBusMw.Values.Sum());
        return schedule;
    }

    private static Setpoint Setpoint(ResourceModel resource, ResourceTerms terms, Solution solution, bool roundsTowardsZero)
    {
        var awardsMw = terms.Reserves.Awards.Select(award => (award.Product.Id, Mw: Mw(solution[award.Mw]))).Where(award => award.Mw > 0).ToDictionary();
        if (terms.On is { } on && solution[on] < 0.5)
        {
            return new Setpoint { AwardsMw = { awardsMw } };
        }

        var exactMw = solution[terms.FlowMw ?? terms.PowerMw];
        var setpoint = new Setpoint
        {
            On = true,
            AwardsMw = { awardsMw },
            PowerMw = Mw(roundsTowardsZero ? exactMw - (Math.Sign(exactMw) * AlmostHalfAStepMw) : exactMw),
            DroopGain = Rounded(solution[terms.Primary.Gain], 6),
            VirtualInertiaMws = resource.Responder.IsMachine ? 0 : Mw(resource.Responder.StoredEnergyMws * solution[terms.Primary.InertiaShare]),
        };
        if (terms.Stored is var (chargeMw, dischargeMw, levelMwh))
        {
            (setpoint.CycledMw, setpoint.LevelMwh) = (Mw(Math.Max(Math.Min(solution[chargeMw], solution[dischargeMw]), 0)), Mw(solution[levelMwh]));
        }

        foreach (var product in resource.Horizon.Products)
        {
            // A reserve that is itself the response is rounded up, since the roundings of many could add up to more than the margin.
            var isResponse = product.BacksResponse && resource.Responder is ({ Stops.Length: > 0 } or { Service: not null });
            setpoint.SetHeldMw(product, Mw(solution[terms.Reserves.For(product)] + (isResponse ? AlmostHalfAStepMw : 0)));
        }

        return setpoint;
    }

    private static double Mw(double value) => Rounded(value, 3);

    // Adding 0 turns a negative zero into a plain one.
    private static double Rounded(double value, int decimals) => Math.Round(value, decimals) + 0.0;
}

using Headroom.Commitment.Problem;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Adds up what each resource of a rounded schedule costs, and its reserves. Shortfalls that have a price are not among these.</summary>
internal static class ScheduleCost
{
    public static Cost Of(CommitmentProblem problem, Schedule schedule, int periodCount)
    {
        var cost = new Cost();
        foreach (var resource in problem.Resources)
        {
            Setpoint[] setpoints = [.. schedule.Periods.Take(periodCount).Select(resource.View.SetpointIn)];
            resource.AddCost(cost, setpoints);
            double[] pricesPerMwh = [.. setpoints.Select((_, t) => resource.ResponderIn(t).ReserveCostPerMwh)];
            foreach (var product in Array.Exists(pricesPerMwh, price => price != 0) ? problem.Horizon.Products : [])
            {
                cost.AddReserve(product, problem.PeriodHours * setpoints.Zip(pricesPerMwh, (setpoint, price) => price * setpoint.HeldMw(product)).Sum());
            }

            foreach (var (offer, _) in problem.Horizon.Own.OffersOf(resource.Id))
            {
                cost.ReserveOffers += problem.PeriodHours * offer.CostPerMwh * setpoints.Sum(setpoint => setpoint.AwardsMw.GetValueOrDefault(offer.Product));
            }
        }

        var periods = schedule.Periods.Take(periodCount).ToList();
        var levelsMwh = ReservoirLevels.AfterMwh(problem.System, problem.Day, periods);
        cost.StoredWater -= problem.Horizon.Systems[periodCount - 1].Reservoirs.Zip(levelsMwh, (reservoir, mwh) => reservoir.ValuePerMwh * mwh).Sum();
        cost.UnservedLoad = problem.PeriodHours * problem.System.UnservedCostPerMwh * periods.Sum(period => period.UnservedMw);

        // Every other field is a part, and the total is still 0.
        cost.Total = Cost.Descriptor.Fields.InFieldNumberOrder().Sum(part => (double)part.Accessor.GetValue(cost));
        return cost;
    }
}

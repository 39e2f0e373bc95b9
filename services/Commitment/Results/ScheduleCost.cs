using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Adds up what each resource of a rounded schedule costs, and its reserves (23).</summary>
internal static class ScheduleCost
{
    public static Cost Of(CommitmentProblem problem, Schedule schedule, int periodCount)
    {
        var cost = new Cost();
        foreach (var resource in problem.Resources)
        {
            Setpoint[] setpoints = [.. schedule.Periods.Take(periodCount).Select(resource.View.SetpointIn)];
            resource.AddCost(cost, setpoints);
            foreach (var product in problem.Horizon.Products)
            {
                var heldMwh = problem.PeriodHours * setpoints.Sum(setpoint => setpoint.HeldMw(product));
                cost.AddReserve(product, resource.Responder.ReserveCostPerMwh * heldMwh);
            }
        }

        // Every other field is a part, and the total is still 0.
        cost.Total = Cost.Descriptor.Fields.InFieldNumberOrder().Sum(part => (double)part.Accessor.GetValue(cost));
        return cost;
    }
}

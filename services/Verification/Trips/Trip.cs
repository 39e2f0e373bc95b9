using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Trips;

/// <summary>One loss in one period of the schedule.</summary>
/// <param name="Loss">What is lost.</param>
/// <param name="Period">When.</param>
/// <param name="SupplyLostMw">Below 0 where more load than supply is lost.</param>
/// <param name="Survivors">What is left to hold the frequency.</param>
internal sealed record Trip(Loss Loss, int Period, double SupplyLostMw, FleetState Survivors)
{
    public double SizeMw => Math.Abs(SupplyLostMw);

    /// <summary>Every loss of something that is running.</summary>
    public static IEnumerable<Trip> All(Audit audit, int t, IEnumerable<Loss> losses)
    {
        var (period, loadMw) = (audit.Periods[t], audit.Day.Periods[t].LoadMw);
        var setpoints = audit.Resources(t).Select(resource => resource.Setpoint).ToList();
        foreach (var loss in losses.Where(loss => loss.Buses.Length > 0 || loss.StatedMw is not null || loss.Resources.Any(index => setpoints[index].On)))
        {
            var lostLoadMw = (loss.LoadShare * loadMw) + loss.ShuntMw;
            var supplyLostMw = loss.StatedMw ?? (loss.Resources.Sum(index => setpoints[index].PowerMw) - lostLoadMw);
            var direction = supplyLostMw < 0 ? FrequencyDirection.Rise : FrequencyDirection.Fall;
            yield return new Trip(loss, t, supplyLostMw, SurvivingFleet.After(audit.System, period, loadMw * (1 - loss.LoadShare), loss.Resources, direction));
        }
    }
}

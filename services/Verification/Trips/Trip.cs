using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Trips;

/// <summary>One loss in one period of the schedule.</summary>
/// <param name="Loss">What is lost.</param>
/// <param name="Period">When.</param>
/// <param name="SupplyLostMw">Below 0 where more load than supply is lost.</param>
/// <param name="Fleet">The period's resources.</param>
/// <param name="LoadLeftMw">The load that stays connected.</param>
internal sealed record Trip(Loss Loss, int Period, double SupplyLostMw, SurvivingFleet Fleet, double LoadLeftMw)
{
    public double SizeMw => Math.Abs(SupplyLostMw);

    public FrequencyDirection Direction => SupplyLostMw < 0 ? FrequencyDirection.Rise : FrequencyDirection.Fall;

    public double LostLoadShare { get; private init; }

    public bool LeavesVirtualInertia { get; private init; }

    /// <summary>Every loss of something that is running.</summary>
    public static IEnumerable<Trip> All(Audit audit, int t, IEnumerable<Loss> losses)
    {
        var (fleet, loadMw) = (new SurvivingFleet(audit.System, audit.Periods[t]), audit.ServedLoadMw(t));
        var setpoints = audit.Scheduled(t).Select(resource => resource.Setpoint).ToList();
        var loadShares = audit.PowerFlow is null ? [] : audit.LoadShares(t);
        var withVirtualInertia = setpoints.Index().Where(setpoint => setpoint.Item.VirtualInertiaMws > 0).Select(setpoint => setpoint.Index).ToList();
        foreach (var loss in losses.Where(loss => loss.Buses.Length > 0 || loss.StatedMw is not null || loss.Resources.Any(index => setpoints[index].On)))
        {
            var lostShare = loss.Buses.Sum(bus => loadShares[bus]);
            var lostLoadMw = (lostShare * loadMw) + loss.ShuntMw;
            var supplyLostMw = loss.StatedMw ?? (loss.Resources.Sum(index => setpoints[index].PowerMw) - lostLoadMw);
            yield return new Trip(loss, t, supplyLostMw, fleet, loadMw * (1 - lostShare))
            {
                LostLoadShare = lostShare,
                LeavesVirtualInertia = withVirtualInertia.Except(loss.Resources).Any(),
            };
        }
    }

    /// <summary>What is left to hold the frequency. It is made anew each time, since a large fleet's states would fill the memory.</summary>
    public FleetState Survivors() => Fleet.After(LoadLeftMw, Loss.Resources, Direction);
}

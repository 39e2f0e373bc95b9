using System.Numerics;
using System.Runtime.InteropServices;
using Headroom.Grid.Frequency;
using Headroom.Verification.Flows;

namespace Headroom.Verification.Trips;

/// <summary>
/// The flows of one period after a trip, once primary response has settled. Losses count as scheduled, without a margin.
/// Every trip needs every line's flow, so several trips are solved at once, one in each lane of a vector.
/// </summary>
internal sealed class SettledFlows
{
    private readonly Audit audit;
    private readonly AnglePowerFlow powerFlow;
    private readonly double loadMw;
    private readonly (int? Bus, double PowerMw, double DampingMwPerHz)[] resources;
    private readonly double[] loadShares;
    private readonly double[] beforeMw;
    private readonly Vector<double>[] changesMw;
    private readonly Vector<double>[] flowsMw;

    public SettledFlows(Audit audit, AnglePowerFlow powerFlow, int t)
    {
        (this.audit, this.powerFlow, loadMw) = (audit, powerFlow, audit.ServedLoadMw(t));
        resources = [.. audit.Scheduled(t).Select(scheduled => (
            scheduled.Resource.Bus is { } bus ? powerFlow.IndexOf(bus) : (int?)null,
            scheduled.Setpoint.PowerMw,
            scheduled.Setpoint.On ? scheduled.Resource.DampingMwPerHz : 0))];
        loadShares = audit.LoadShares(t);
        beforeMw = [.. audit.Result.Flows.Select(line => line.FlowMw[t])];
        (changesMw, flowsMw) = (new Vector<double>[loadShares.Length], new Vector<double>[beforeMw.Length]);
    }

    public static int TripsAtOnce => Vector<double>.Count;

    public double ToleranceMw => 2 * Tolerance.OfSum(resources.Select(resource => resource.PowerMw));

    /// <param name="batch">Trips that stand at a bus and settle. Spare lanes repeat the last.</param>
    /// <returns>By branch, and good until the next call.</returns>
    public Vector<double>[] After(IReadOnlyList<(Trip Trip, SteadyState Steady)> batch)
    {
        var lanes = Enumerable.Range(0, TripsAtOnce).Select(lane => batch[Math.Min(lane, batch.Count - 1)]).ToList();
        double[] reliefsMw = [.. lanes.Select(lane => (audit.System.Frequency.DampingMwPerHz(loadMw) * FallHz(lane.Trip, lane.Steady)) + SpreadMw(lane.Trip, lane.Steady))];
        var reliefMw = new Vector<double>(reliefsMw);
        for (var bus = 0; bus < changesMw.Length; bus++)
        {
            changesMw[bus] = loadShares[bus] * reliefMw;
        }

        foreach (var (lane, (trip, steady)) in lanes.Index())
        {
            AddChanges(lane, trip, steady);
        }

        powerFlow.Drive(changesMw, flowsMw);
        for (var line = 0; line < flowsMw.Length; line++)
        {
            flowsMw[line] += new Vector<double>(beforeMw[line]);
        }

        return flowsMw;
    }

    private static double FallHz(Trip trip, SteadyState steady) => Math.Sign(trip.SupplyLostMw) * (steady.IsReversed ? -steady.DeviationHz : steady.DeviationHz);

    // Services and shedding are spread as the load that stays connected is. This is what they would be over all the load.
    private double SpreadMw(Trip trip, SteadyState steady)
    {
        var spreadMw = steady.ShedMw + steady.ExtraMw.Where((_, index) => resources[index].Bus is null).Sum();
        return spreadMw == 0 ? 0 : Math.Sign(trip.SupplyLostMw) * spreadMw / (1 - trip.LostLoadShare);
    }

    private void AddChanges(int lane, Trip trip, SteadyState steady)
    {
        var byBusAndLane = MemoryMarshal.Cast<Vector<double>, double>(changesMw.AsSpan());
        foreach (var bus in trip.Loss.Buses)
        {
            byBusAndLane[(bus * TripsAtOnce) + lane] = (loadShares[bus] * loadMw) + audit.System.Network.Buses[bus].ShuntMw;
        }

        var (sign, fallHz) = (Math.Sign(trip.SupplyLostMw), FallHz(trip, steady));
        for (var index = 0; index < resources.Length; index++)
        {
            if (resources[index] is not ({ } bus, var powerMw, var dampingMwPerHz))
            {
                continue;
            }

            var responseMw = index < steady.ExtraMw.Count ? sign * steady.ExtraMw[index] : 0;
            var isLost = Array.IndexOf(trip.Loss.Resources, index) >= 0;
            byBusAndLane[(bus * TripsAtOnce) + lane] += isLost ? -powerMw : responseMw + (dampingMwPerHz * fallHz);
        }
    }
}

using Headroom.Grid.Frequency;
using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification.Trips;

/// <summary>The flows of one period after a trip, once primary response has settled. Losses count as scheduled, without a margin.</summary>
internal sealed class SettledFlows(Audit audit, AnglePowerFlow powerFlow, FrequencySimulator simulator, int t)
{
    private readonly (int Bus, Setpoint Setpoint)[] resources =
        [.. audit.Resources(t).Select(resource => (powerFlow.IndexOf(resource.Bus), resource.Setpoint))];

    private readonly double[] beforeMw = [.. audit.Result.Flows.Select(line => line.FlowMw[t])];

    public double ToleranceMw => 2 * Tolerance.OfSum(resources.Select(resource => resource.Setpoint.PowerMw));

    /// <returns>Null where the loss stands at no bus, or the frequency never settles.</returns>
    public double[]? After(Trip trip)
    {
        var steady = simulator.Settle(trip.Survivors, trip.SizeMw);
        if (trip.Loss.StatedMw is not null || !double.IsFinite(steady.DeviationHz))
        {
            return null;
        }

        var (system, loadMw) = (audit.System, audit.Day.Periods[t].LoadMw);
        var fallHz = Math.Sign(trip.SupplyLostMw) * steady.DeviationHz;
        var changesMw = new double[powerFlow.BusCount];
        foreach (var (index, (bus, setpoint)) in resources.Index())
        {
            var machineDamping = index < system.Generators.Count && setpoint.On ? system.Frequency.DampingMwPerHz(system.Generators[index]) : 0;
            var responseMw = Math.Sign(trip.SupplyLostMw) * steady.ExtraMw.ElementAtOrDefault(index);
            changesMw[bus] += trip.Loss.Resources.Contains(index) ? -setpoint.PowerMw : responseMw + (machineDamping * fallHz);
        }

        var isCutOff = trip.Loss.Buses.ToHashSet();
        var reliefMw = system.Frequency.DampingMwPerHz(loadMw) * fallHz;
        foreach (var (index, bus) in system.Network.Buses.Index())
        {
            changesMw[index] += isCutOff.Contains(index) ? (bus.LoadShare * loadMw) + bus.ShuntMw : bus.LoadShare * reliefMw;
        }

        var flowsMw = powerFlow.Driven(changesMw);
        for (var line = 0; line < flowsMw.Length; line++)
        {
            flowsMw[line] += beforeMw[line];
        }

        return flowsMw;
    }
}

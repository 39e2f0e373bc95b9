using Headroom.Grid.Frequency;
using Headroom.Verification.Trips;

namespace Headroom.Verification.Checks;

/// <summary>Warns of a plant, a flexible resource or a radial load that is no contingency, but whose loss would break a limit.</summary>
internal sealed class OtherLosses(Audit audit, FrequencySimulator simulator, Loss[] losses)
{
    private readonly OrderedDictionary<Loss, double> largestFailingMw = [];

    /// <param name="t">The period.</param>
    /// <param name="survived">Its contingencies that stayed within the limits.</param>
    public void Try(int t, List<Trip> survived)
    {
        var limits = audit.System.Frequency;
        var setpoints = audit.Scheduled(t).Select(resource => resource.Setpoint).ToList();
        var survivedMw = survived.Select(trip => trip.SupplyLostMw).Append(0).ToList();
        var hasTriggers = audit.System.Services.Count + audit.System.Shedding.Count > 0 || audit.System.Generators.Any(unit => unit.HasPumpTrigger());
        var (mostRiseMw, mostFallMw) = (survivedMw.Min(), survivedMw.Max());

        // A loss that takes no support with it is no worse than a larger one that was survived, unless that one fired more.
        bool IsCovered(Loss loss) => loss.Buses.Length == 0
            && !hasTriggers
            && setpoints[loss.Resources[0]] is { DroopGain: 0, VirtualInertiaMws: 0 } only
            && only.PowerMw >= mostRiseMw && only.PowerMw <= mostFallMw;

        var trips = Trip.All(audit, t, losses.Where(loss => !IsCovered(loss))).ToList();
        var outcomes = FrequencyCheck.Simulate(simulator, limits, trips);
        foreach (var (trip, _) in trips.Zip(outcomes).Where(pair => !pair.Second.IsWithinLimits))
        {
            largestFailingMw[trip.Loss] = Math.Max(largestFailingMw.GetValueOrDefault(trip.Loss), trip.SizeMw);
        }
    }

    public void Warn()
    {
        foreach (var ofKind in largestFailingMw.OrderByDescending(entry => entry.Value).GroupBy(entry => entry.Key.IsCompound))
        {
            var named = Names.List(ofKind.Select(entry => FormattableString.Invariant($"{entry.Key.Id} (up to {entry.Value:0.#} MW)")));
            audit.Result.Warnings.Add(ofKind.Key
                ? $"These branches cut off load alone and are no contingency, but their loss would break a frequency limit: {named}. State each under outfeeds to secure it."
                : $"These resources are no contingency, but their loss would break a frequency limit: {named}. Set their contingency to 1 to secure them.");
        }
    }
}

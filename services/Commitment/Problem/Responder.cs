using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>A resource as a source of inertia, primary response and reserve. Its gain is 0, or between the two here.</summary>
internal sealed record Responder(double MinGain, double MaxGain, double MwPerHzPerGain, double ReserveCostPerMwh)
{
    /// <summary>Of a machine that is on, or of all the virtual inertia that a converter offers.</summary>
    public double StoredEnergyMws { get; private init; }

    public double DampingMwPerHz { get; private init; }

    /// <summary>The deviation at which triggered response fires; null for a droop.</summary>
    public double? TriggerHz { get; private init; }

    public bool HoldsReserve { get; private init; } = true;

    /// <summary>Generators, then flexible resources, then the plants if any of them can respond.</summary>
    public static Responder[] AllOf(PowerSystem system, DroopMode droop)
    {
        var limits = system.Frequency;
        var generators = system.Generators.Select(unit =>
            WithGains(unit.MinGain, unit.MaxGain, limits?.ResponseMwPerHz(unit, 1), unit.ReserveCostPerMwh, droop) with
            {
                StoredEnergyMws = unit.StoredEnergyMws(),
                DampingMwPerHz = limits?.DampingMwPerHz(unit) ?? 0,
            });

        // The gain of triggered response is the share that is armed, which fixed droop leaves free.
        var flexible = system.Flexible.Select(resource =>
            WithGains(
                resource.MinGain, resource.MaxGain, limits?.ResponseMwPerHz(resource, 1), resource.ReserveCostPerMwh,
                resource.Trigger is null ? droop : DroopMode.Optimised) with
            {
                StoredEnergyMws = limits is null ? 0 : resource.StoredEnergyMws(),
                TriggerHz = resource.Trigger?.DeviationHz,
            });
        var plants = system.Plants.Select(plant =>
            WithGains(plant.MinGain, plant.MaxGain, limits?.ResponseMwPerHz(plant, 1), plant.ReserveCostPerMwh, droop) with
            {
                HoldsReserve = plant.MaxGain > 0,
            });
        return [.. generators.Concat(flexible).Concat(plants).Take(system.ResponderCount())];
    }

    private static Responder WithGains(double minGain, double maxGain, double? mwPerHz, double costPerMwh, DroopMode droop)
    {
        if (maxGain <= 0 || mwPerHz is not (> 0 and < double.PositiveInfinity))
        {
            return new Responder(0, 0, 0, costPerMwh);
        }

        return droop == DroopMode.Fixed ? new Responder(1, 1, mwPerHz.Value, costPerMwh) : new Responder(minGain, maxGain, mwPerHz.Value, costPerMwh);
    }
}

using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>What any power system must satisfy, wherever it came from.</summary>
/// <param name="isolatedBuses">Buses that the network's file has but that nothing in service reaches.</param>
internal sealed class SystemRules(PowerSystem system, Origins origins, IReadOnlySet<int>? isolatedBuses = null)
{
    /// <summary>Stands for a bus number that a reader could not read, and has reported.</summary>
    public const int UnreadBus = int.MinValue;

    private readonly HashSet<int>? buses = system.Network?.Buses.Select(bus => bus.Number).ToHashSet();
    private readonly Dictionary<string, (string Id, Place At)> idsByLook = [];

    public void Check(bool hasDynamics)
    {
        var at = origins.Of(system, "");
        var furtherLosses = system.Infeeds.Count + system.Outfeeds.Count + system.ContingencyGroups.Count;
        if (system.Generators.Count + system.Flexible.Count + system.Plants.Count + furtherLosses > Limits.Resources)
        {
            at.Problem("", $"the case has more than the limit of {Count(Limits.Resources, "resource")}");
            return;
        }

        at.Require(
            "secondary_delivery_minutes",
            system.SecondaryDeliveryMinutes,
            !system.HasSecondaryDeliveryMinutes || system.SecondaryDeliveryMinutes > 0,
            "must be above 0");
        if (system.Frequency is { } limits)
        {
            Check(limits);
        }

        foreach (var unit in system.Generators)
        {
            Identify(unit, "generators", unit.Id, unit.Bus);
            GeneratorRules.Check(unit, origins, hasDynamics);
        }

        foreach (var resource in system.Flexible)
        {
            Check(resource, Identify(resource, "flexible", resource.Id, resource.Bus));
        }

        foreach (var plant in system.Plants)
        {
            var plantAt = Identify(plant, "plants", plant.Id, plant.Bus);
            Check(plant, plantAt);
            if (plant.Kind is not (PlantKind.Wind or PlantKind.Solar or PlantKind.Other) && !origins.FromFiles)
            {
                plantAt.Problem("kind", "must be wind, solar or other");
            }
        }

        foreach (var infeed in system.Infeeds)
        {
            Identify(infeed, "infeeds", infeed.Id, bus: null).Positive("loss_mw", infeed.LossMw);
        }

        foreach (var outfeed in system.Outfeeds)
        {
            Identify(outfeed, "outfeeds", outfeed.Id, bus: null).Positive("loss_mw", outfeed.LossMw);
        }

        var resources = ContingencyRules.ResourceIds(system);
        foreach (var group in system.ContingencyGroups)
        {
            var groupAt = Identify(group, "contingency_groups", group.Id, bus: null);

            // A reader has checked each member at its own row.
            if (!origins.FromFiles)
            {
                ContingencyRules.Check(group, resources, groupAt);
            }
        }
    }

    private static void Check(Plant plant, Place at)
    {
        at.NotNegative("capacity_mw", plant.CapacityMw);
        GeneratorRules.CheckDroop(at, plant.Droop, plant.MinGain, plant.MaxGain, usesDroop: plant.MaxGain > 0);
        at.NotNegative("converter_s", plant.ConverterS);
        at.NotNegative("reserve_cost_per_mwh", plant.ReserveCostPerMwh);
    }

    private void Check(ResponseTrigger trigger, double maxGain, Place at)
    {
        at.Positive("trigger_deviation_hz", trigger.DeviationHz);
        at.Require(
            "trigger_deviation_hz", trigger.DeviationHz, !(trigger.DeviationHz > system.Frequency?.NominalHz / 2),
            "must be a distance below the nominal frequency, such as 0.3");
        at.NotNegative("trigger_delay_s", trigger.DelayS);
        at.Require("max_gain", maxGain, !(maxGain > 1), "must not be above 1 for triggered response, where it is the share that is armed");
        if (trigger.DeviationHz >= system.Frequency?.MaxNadirDeviationHz)
        {
            at.Warn("trigger_deviation_hz", "is not within max_nadir_deviation_hz, so the resource fires too late to help");
        }
    }

    private void Check(FlexibleResource resource, Place at)
    {
        at.NotAbove("min_mw", resource.MinMw, "max_mw", resource.MaxMw);
        at.NotNegative("max_mw", resource.MaxMw);
        if (resource.MinMw <= resource.MaxMw)
        {
            at.NotAbove("base_mw", resource.BaseMw, "max_mw", resource.MaxMw);
            at.NotBelow("base_mw", resource.BaseMw, "min_mw", resource.MinMw);
        }

        at.NotNegative("reserve_cost_per_mwh", resource.ReserveCostPerMwh);
        GeneratorRules.CheckDroop(at, resource.Droop, resource.MinGain, resource.MaxGain, usesDroop: resource.Trigger is null);
        at.NotNegative("converter_s", resource.ConverterS);
        at.NotNegative("inertia_s", resource.InertiaS);
        if (resource.Trigger is { } trigger)
        {
            Check(trigger, resource.MaxGain, at);
        }

        if (resource.Storage is not { } storage)
        {
            return;
        }

        at.Positive("energy_mwh", storage.EnergyMwh);
        at.Require("min_mw", resource.MinMw, resource.MinMw <= 0, "must not be above 0 for storage, which has to be able to rest");
        at.NotNegative("reserve_duration_h", storage.ReserveDurationH);
        at.NotNegative("cycle_cost_per_mwh", storage.CycleCostPerMwh);
        (string, double)[] charges = [("initial_mwh", storage.InitialMwh), ("final_mwh", storage.FinalMwh)];
        foreach (var (field, mwh) in storage.EnergyMwh > 0 ? charges : [])
        {
            at.NotNegative(field, mwh);
            at.NotAbove(field, mwh, "energy_mwh", storage.EnergyMwh);
        }

        (string, double)[] efficiencies =
            [("charge_efficiency", storage.ChargeEfficiency), ("discharge_efficiency", storage.DischargeEfficiency)];
        foreach (var (field, share) in efficiencies)
        {
            at.Positive(field, share);
            at.Share(field, share);
        }
    }

    private void Check(FrequencyLimits limits)
    {
        var at = origins.Of(limits, "frequency");
        at.Positive("nominal_hz", limits.NominalHz);
        at.Positive("max_rocof_hz_per_s", limits.MaxRocofHzPerS);
        at.NotNegative("load_damping", limits.LoadDamping);
        at.Share("loss_margin", limits.LossMargin);
        at.NotNegative("deadband_hz", limits.DeadbandHz);
        at.Require(
            "deadband_hz", limits.DeadbandHz, !(limits.MaxNadirDeviationHz > 0 && limits.DeadbandHz >= limits.MaxNadirDeviationHz),
            "must be below max_nadir_deviation_hz");
        (string, double)[] deviations =
            [("max_nadir_deviation_hz", limits.MaxNadirDeviationHz), ("max_steady_deviation_hz", limits.MaxSteadyDeviationHz)];
        foreach (var (field, hz) in deviations)
        {
            at.Positive(field, hz);

            // 49.5 for 0.5 would call every schedule secure.
            at.Require(
                field, hz, !(limits.NominalHz > 0 && hz > limits.NominalHz / 2),
                "must be a distance from the nominal frequency, such as 0.5");
        }
    }

    private Place Identify(object resource, string list, string id, int? bus)
    {
        var at = origins.Of(resource, $"{list}[{id[..Math.Min(id.Length, Limits.IdCharacters)]}]");
        if (id.Length == 0 ? !origins.FromFiles : id.Length > Limits.IdCharacters || id.Any(char.IsControl) || id != id.Trim())
        {
            at.Problem("id", $"must have from 1 to {Limits.IdCharacters} characters, on one line");
        }
        else if (id.Length > 0 && !idsByLook.TryAdd(LookAlikes.Look(id), (id, at)))
        {
            var (first, firstAt) = idsByLook[LookAlikes.Look(id)];
            var place = firstAt.Row > 0 ? $"; it is also in {firstAt.File}, row {firstAt.Row}" : "";
            at.Problem("id", $"{Quote(id)} is a duplicate id{place}{LookAlikes.Difference(id, first)}");
        }

        if (bus is { } number && buses?.Contains(number) == false && !(number == UnreadBus && origins.FromFiles))
        {
            at.Problem("bus", isolatedBuses?.Contains(number) == true
                ? $"the network is islanded: no branch in service joins bus {number} to the rest"
                : $"unknown bus: {number} is not in the network");
        }

        return at;
    }
}

using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Rules;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>Reads an instance of UnitCommitment.jl, in its early format or a later one. A key that it does not model is refused by name.</summary>
internal static class UcjlReader
{
    private const double UsualBalancePenalty = 1000;

    public static (PowerSystem System, Day Day) Read(JsonSection root, Findings findings)
    {
        var parameters = root.Section("Parameters", exactKeys: true);
        findings.ThrowIfAny();
        var steps = new UcjlSteps(parameters!);
        findings.ThrowIfAny();

        var system = new PowerSystem
        {
            ReserveUsesRamp = true,
            ReserveBeyondShutdownLimit = true,
            UnservedByBus = true,
            UnservedCostPerMwh = steps.PerHour * (steps.Constant(parameters!, "Power balance penalty ($/MW)") ?? UsualBalancePenalty),
        };
        var network = new UcjlNetwork(root, steps);
        network.AddTo(system, root);
        AddUnits(system, root, new UcjlUnits(steps, network), new UcjlReserves(root, parameters!, steps));
        system.Links.Add(InstanceParts.Members(root, "Price-sensitive loads", exactKeys: true).Select(load => PriceSensitiveLoad(load.Id, load.Section, steps, network)));
        RefuseTheRest(root, parameters!);
        findings.ThrowIfAny();

        var origins = new Origins(findings, root.File, fromFiles: false);
        new SystemRules(system, origins).Check(hasDynamics: false);
        if (system.Network is not null)
        {
            MessageRules.Check(system.Network, origins);
        }

        DayRules.Check(steps.Day, system, origins);
        findings.ThrowIfAny();
        return (system, steps.Day);
    }

    private static void AddUnits(PowerSystem system, JsonSection root, UcjlUnits units, UcjlReserves reserves)
    {
        foreach (var (id, unit) in InstanceParts.Members(root, "Generators", exactKeys: true))
        {
            switch (unit.OptionalText("Type")?.ToUpperInvariant())
            {
                case null or "THERMAL":
                    system.Generators.Add(units.Thermal(id, unit));
                    reserves.Admit(id, unit);
                    break;
                case "PROFILED":
                    system.Plants.Add(units.Profiled(id, unit));
                    break;
                default:
                    unit.Problem("Type", "must be Thermal or Profiled");
                    break;
            }
        }

        reserves.AddTo(system);
        if (system.Generators.Count == 0)
        {
            root.Problem("Generators", "there is no thermal unit");
        }
    }

    // It is an export: what it takes earns its price.
    private static ControllableLink PriceSensitiveLoad(string id, JsonSection load, UcjlSteps steps, UcjlNetwork network) => new()
    {
        Id = id,
        ToBus = network.BusOf(load),
        MinMw = steps.Vary($"{id}.min_mw", steps.Series(load, "Demand (MW)").Select(mw => -mw)),
        PricePerMwh = steps.Vary($"{id}.price_per_mwh", steps.Series(load, "Revenue ($/MW)").Select(revenue => steps.PerHour * revenue)),
    };

    private static void RefuseTheRest(JsonSection root, JsonSection parameters)
    {
        if (root.Section("Storage units", exactKeys: true) is { } stores)
        {
            stores.Keys.ToList().ForEach(id => stores.Problem(id, stores.Has(id) ? "storage units are not modelled in this format" : "must be an object"));
        }

        // These change nothing in a problem of one scenario.
        _ = (root.Has("SOURCE"), parameters.Has("Version"), parameters.Has("Scenario name"), parameters.Has("Scenario weight"));
        root.RefuseUnknownKeys();
    }
}

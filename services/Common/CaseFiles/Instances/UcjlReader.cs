using Headroom.Grid.Cases;
using Headroom.Grid.Input;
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
        system.Flexible.Add(InstanceParts.Members(root, "Storage units", exactKeys: true).Select(store => UcjlStorage.Read(store.Id, store.Section, steps, network)));

        // These change nothing in a problem of one scenario.
        _ = (root.Has("SOURCE"), parameters!.Has("Version"), parameters.Has("Scenario name"), parameters.Has("Scenario weight"));
        root.RefuseUnknownKeys();
        InstanceParts.Check(system, steps.Day, root.File, findings);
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
                    units.AddProfiled(system, id, unit);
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
        MinMw = steps.Day.Vary($"{id}.min_mw", steps.Series(load, "Demand (MW)").Select(mw => -mw)),
        PricePerMwh = steps.Day.Vary($"{id}.price_per_mwh", steps.Series(load, "Revenue ($/MW)").Select(revenue => steps.PerHour * revenue)),
    };
}

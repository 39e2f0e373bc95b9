using Headroom.Grid.Imports;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <summary>
/// Equipment invented for a fleet that no limits make secure. One unit leaves no inertia when it trips. Of two, the survivor
/// would need more primary reserve, which is held both ways, than its own output.
/// </summary>
internal sealed record Support(IReadOnlyList<FlexibleResource> FastReserve, IReadOnlyList<ImportedUnit> Standby)
{
    private const double StandbyCostPerMwh = 500;

    public static Support None { get; } = new([], []);

    /// <summary>Fast response and this many standby generators, all at the bus with the most load.</summary>
    public static Support For(PowerSystem system, double demandMw, int standbyCount)
    {
        var bus = system.Network.Buses.MaxBy(bus => bus.LoadShare)!.Number;
        var taken = system.Generators.Select(unit => unit.Id).Concat(system.Plants.Select(plant => plant.Id)).ToHashSet();
        string NewId(string stem) => Enumerable.Range(1, int.MaxValue - 1).Select(count => $"{stem}-{count}").First(taken.Add);

        var largestLossMw = standbyCount > 0 ? demandMw : Math.Min(demandMw, system.Generators.Max(unit => unit.MaxMw));
        var fastReserve = new FlexibleResource
        {
            Id = NewId("fast-reserve"),
            Bus = bus,
            MinMw = -Rounding.Up(largestLossMw),
            MaxMw = Rounding.Up(largestLossMw),
            ReserveCostPerMwh = 20,
            Droop = 0.01,
            MaxGain = 1,
            ConverterS = 0.05,
        };
        return new Support(
            [fastReserve],
            [.. Enumerable.Range(0, standbyCount).Select(_ => StandbyUnit(NewId("standby"), bus, Rounding.Up(2 * demandMw)))]);
    }

    public PowerSystem AddedTo(PowerSystem system)
    {
        var whole = new PowerSystem { Frequency = system.Frequency, Network = system.Network };
        whole.Generators.AddRange(system.Generators.Concat(Standby.Select(AsGenerator)));
        whole.Flexible.AddRange(system.Flexible.Concat(FastReserve));
        whole.Plants.AddRange(system.Plants);
        return whole;
    }

    private static ImportedUnit StandbyUnit(string id, int bus, double maxMw)
    {
        var unit = new ImportedUnit(id, bus, PlantKind.Unspecified, maxMw, OutputMw: 0);
        unit.Set("max_mw", given: null, maxMw);
        unit.AssumeTheRest(StandbyCostPerMwh);
        return unit;
    }

    private static Generator AsGenerator(ImportedUnit unit) => new()
    {
        Id = unit.Id,
        Bus = unit.Bus,
        MaxMw = unit.MaxMw,
        RampMwPerMin = unit.Figures["ramp_mw_per_min"],
        InertiaS = unit.Figures["inertia_s"],
        Droop = unit.Figures["droop"],
        MaxGain = unit.Figures["max_gain"],
        GovernorS = unit.Figures["governor_s"],
        TurbineS = unit.Figures["turbine_s"],
        ReheatS = unit.Figures["reheat_s"],
        HpFraction = unit.Figures["hp_fraction"],
    };
}

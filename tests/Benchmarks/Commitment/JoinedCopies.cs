using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>A larger system made of copies of one, each tied to the next by unrated lines at its best connected buses.</summary>
internal static class JoinedCopies
{
    private const int TiesPerPair = 3;
    private const double TieReactancePu = 0.01;

    public static CommitmentRequest Of(CommitmentRequest one, int copies)
    {
        var joined = new CommitmentRequest { System = Of(one.System, copies), Day = one.Day.Clone(), Reserve = one.Reserve.Clone() };
        foreach (var (period, original) in joined.Day.Periods.Zip(one.Day.Periods))
        {
            period.LoadMw *= copies;
            period.OperatingUpMw *= copies;
            period.OperatingDownMw *= copies;
            period.PlantAvailableMw.AddRange(Repeated(original.PlantAvailableMw, copies - 1));
            period.PlantMinMw.AddRange(Repeated(original.PlantMinMw, copies - 1));
            period.GeneratorAvailableMw.AddRange(Repeated(original.GeneratorAvailableMw, copies - 1));
        }

        foreach (var period in joined.Reserve.Periods)
        {
            period.UpMw *= copies;
            period.DownMw *= copies;
        }

        return joined;
    }

    /// <summary>Every copy does what the one did, so the ties carry nothing.</summary>
    public static Schedule Of(Schedule one, int copies) => new()
    {
        Periods =
        {
            one.Periods.Select(period => new PeriodSchedule
            {
                Generators = { Repeated(period.Generators, copies) },
                Flexible = { Repeated(period.Flexible, copies) },
                Plants = { Repeated(period.Plants, copies) },
            }),
        },
    };

    private static PowerSystem Of(PowerSystem one, int copies)
    {
        var network = new Network { BaseMva = one.Network.BaseMva };
        var joined = new PowerSystem { Frequency = one.Frequency, Network = network };
        var busStep = one.Network.Buses.Max(bus => bus.Number) + 1;
        var hubs = one.Network.Branches.CountBy(branch => branch.FromBus).OrderByDescending(bus => bus.Value).Take(TiesPerPair).Select(bus => bus.Key).ToList();
        for (var copy = 0; copy < copies; copy++)
        {
            var (offset, suffix) = (copy * busStep, $"/{copy}");
            joined.Generators.AddRange(one.Generators.Select(unit => new Generator(unit) { Id = unit.Id + suffix, Bus = unit.Bus + offset }));
            joined.Flexible.AddRange(one.Flexible.Select(resource => new FlexibleResource(resource) { Id = resource.Id + suffix, Bus = resource.Bus + offset }));
            joined.Plants.AddRange(one.Plants.Select(plant => new Plant(plant) { Id = plant.Id + suffix, Bus = plant.Bus + offset }));
            network.Buses.AddRange(one.Network.Buses.Select(bus => new Bus(bus) { Number = bus.Number + offset, LoadShare = bus.LoadShare / copies }));
            network.Branches.AddRange(one.Network.Branches.Select(branch =>
                new Branch(branch) { Id = branch.Id + suffix, FromBus = branch.FromBus + offset, ToBus = branch.ToBus + offset }));
            network.Branches.AddRange(hubs.Where(_ => offset > 0).Select(hub =>
                new Branch { Id = $"tie {hub}{suffix}", FromBus = hub + offset - busStep, ToBus = hub + offset, ReactancePu = TieReactancePu, Tap = 1 }));
        }

        return joined;
    }

    private static IEnumerable<T> Repeated<T>(IEnumerable<T> items, int times) => Enumerable.Repeat(items, times).SelectMany(copy => copy);
}

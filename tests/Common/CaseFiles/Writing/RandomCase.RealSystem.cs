using Headroom.V1;

namespace Headroom.Grid.Tests.Writing;

/// <summary>What a real system adds to a random case.</summary>
internal sealed partial class RandomCase
{
    private string NewId(string noun) => $"{AwkwardIds[random.Next(AwkwardIds.Length)]} {noun} {random.Next(1_000_000)}";

    private void Vary(Case made, string name, double least, double most) =>
        made.Forecast.Figures.Add(new FigureForecast { Name = name, Values = { Some(30, 30, () => In(least, most)) } });

    private void AddFuelAndWater(Case made)
    {
        var (system, thermal, hydro) = (made.System, made.System.Generators[0], made.System.Generators[1]);
        system.Fuels.Add(Some(0, 2, () => new Fuel { Id = NewId("fuel"), PricePerGj = In(0, 9), Co2TPerGj = In(0, 0.1) }));
        foreach (var fuel in system.Fuels.Take(1))
        {
            (thermal.Fuel, thermal.StartupFuelGj) = (fuel.Id, In(0, 900));
            (thermal.CostCurve[0].FuelGjPerH, thermal.CostCurve[1].FuelGjPerH) = (In(0, 90), In(90, 900));
            Vary(made, $"{fuel.Id}.price_per_gj", 0, 9);
        }

        system.Reservoirs.Add(Some(0, 1, () => new Reservoir
        {
            Id = NewId("lake"),
            EnergyMwh = In(50, 90),
            InitialMwh = In(0, 50),
            FinalMwh = In(0, 50),
            InflowMw = In(0, 9),
            ValuePerMwh = In(0, 90),
        }));
        foreach (var reservoir in system.Reservoirs)
        {
            hydro.Reservoir = reservoir.Id;
            Maybe(() => hydro.Pump = new Pump { Mw = In(9, 50), Efficiency = In(0.5, 1), MinMw = In(1, 9) });
            hydro.Trigger = hydro.Pump is null ? null : new() { DeviationHz = 0.35, DelayS = 0.25 };
        }

        Maybe(
            () => thermal.CostPerMwh = In(-9, 9),
            () => system.Plants.ToList().ForEach(plant => plant.CostPerMwh = In(-9, 9)),
            () => system.Co2PricePerT = In(0, 90));
    }

    private void AddLinksAndLoads(Case made, Func<int> bus)
    {
        var system = made.System;
        system.Links.Add(Some(0, 2, () => new ControllableLink { Id = NewId("link"), ToBus = bus(), MinMw = -In(0, 90), MaxMw = In(0, 90), PricePerMwh = In(-9, 90) }));
        foreach (var link in system.Links)
        {
            Maybe(() => link.RampMwPerMin = In(0, 9), () => link.InitialMw = In(-9, 9), () => link.Contingency = Chance(), () => Vary(made, link.Id, 0, 9));
            if (system.Network is { } network && Chance())
            {
                (link.FromBus, link.LossShare) = (network.Buses.First(other => other.Number != link.ToBus).Number, In(0, 0.1));
            }
        }

        system.Loads.Add(Some(0, 2, () => new BusLoad { Id = NewId("load"), Bus = bus() }));
        system.Loads.ToList().ForEach(load => Vary(made, load.Id, 0, 50));
        Maybe(() => system.UnservedCostPerMwh = In(900, 9000), () => system.OverloadCostPerMwh = In(90, 900));
    }

    private void AddProductsAndRules(Case made)
    {
        var (system, group) = (made.System, NewId("group"));
        system.Groups.Add(system.Generators.Select(unit => new GroupMember { Id = group, Resource = unit.Id }));
        Maybe(() => system.Groups[0].Weight = In(-2, 2));
        system.Reserves.Add(Some(0, 2, () => new ReserveDefinition { Id = NewId("product"), Direction = (ServiceDirection)random.Next(1, 3) }));
        foreach (var product in system.Reserves)
        {
            var offer = new ReserveOffer { Product = product.Id, Resource = group, CostPerMwh = In(0, 9) };
            system.ReserveOffers.Add(offer);
            Maybe(
                () => product.DeliveryMinutes = In(1, 30),
                () => product.SharesWith = "primary",
                () => offer.MaxMw = In(0, 90),
                () => offer.OfflineMw = product.Direction == ServiceDirection.Up ? In(0, 9) : 0);
        }

        var quoted = $"'{group.Replace("'", "''")}'";
        system.Rules.Add(Some(0, 2, () => new OperatingRule { Id = NewId("rule"), Rule = $"-on({quoted}) <= -1", Over = (RuleSpan)random.Next(2) }));
        system.Rules.ToList().ForEach(rule => Maybe(() => rule.When = "load > 500 and hour < 7", () => rule.ShortfallCost = In(0, 900)));
    }
}

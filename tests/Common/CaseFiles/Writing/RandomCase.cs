using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Grid.Tests.Writing;

/// <summary>A seeded case, made as a message. Each optional figure is there by chance, and the names are awkward.</summary>
internal sealed partial class RandomCase(int seed)
{
    private static readonly string[] AwkwardIds =
    [
        "=1+1", "+SUM(A1)", "-2", "@cmd", "a,b", "c;=d", "e|f", "say \"hi\" twice", "Süd", "<b>x</b>", "007", "1e3", "time", "Hour", "2024-06-20",
        "Wind MW", "W-1", "W1", "it's", "none", "year", "month", "北風", "G 7", "309_WIND_1", "kW", "unit",
    ];

    private static readonly string[] Zones = ["Europe/Brussels", "America/St_Johns", "Asia/Kolkata", "UTC"];

    private readonly Random random = new(seed);
    private Queue<string> ids;

    public Case Make()
    {
        ids = new(AwkwardIds.OrderBy(_ => random.Next()));
        var network = Chance() ? Network() : null;
        int Bus() => network?.Buses[random.Next(network.Buses.Count)].Number ?? 0;
        var system = new PowerSystem
        {
            Frequency = new()
            {
                NominalHz = 50,
                MaxRocofHzPerS = In(0.1, 2),
                MaxNadirDeviationHz = In(0.5, 1),
                MaxSteadyDeviationHz = In(0.1, 0.5),
                LoadDamping = In(0, 2),
                DeadbandHz = In(0, 0.02),
                LossMargin = In(0, 0.2),
            },
            Network = network,
            Generators = { Some(2, 4, () => Generator(Bus())) },
            Flexible = { Some(0, 3, () => Flexible(Bus())) },
            Plants = { Some(0, 6, () => Plant(Bus())) },
            Infeeds = { Some(0, 2, () => new Infeed { Id = ids.Dequeue(), LossMw = In(1, 500) }) },
            Outfeeds = { Some(0, 1, () => new Infeed { Id = ids.Dequeue(), LossMw = In(1, 500) }) },
            ReserveUsesRamp = Chance(),
        };
        system.ContingencyGroups.Add(Some(0, 1, () => new ContingencyGroup { Id = ids.Dequeue(), Resources = { system.Generators.Select(unit => unit.Id) } }));
        Maybe(() => system.SecondaryDeliveryMinutes = In(1, 15));
        AddRealResponse(system);
        var standard = Chance() ? Standard() : null;

        // The clocks of Brussels go back in the hours that follow.
        var startS = new DateTimeOffset(2023, 10, 28, 20, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
        var made = new Case
        {
            Name = AwkwardIds[random.Next(AwkwardIds.Length)],
            TimeZone = Zones[random.Next(Zones.Length)],
            PeriodMinutes = 15 << random.Next(3),
            LookAheadHours = random.Next(12),
            System = system,
            SecondaryReserve = standard,
            OperatingReserve = Chance() ? new() { Confidence = In(0.5, 0.99) } : null,
            OperatingReserveShare = In(0, 0.1),
            Forecast = Forecast(system, startS),
            History = Chance() ? History(startS, 60 * (standard?.IntervalMinutes ?? 15)) : new(),
            Outages = { Some(0, 3, () => Outage(system.Generators[random.Next(system.Generators.Count)].Id, startS)) },
            DataNotes = { Some(0, 2, () => AwkwardIds[random.Next(AwkwardIds.Length)]) },
        };
        AddFuelAndWater(made);
        AddLinksAndLoads(made, Bus);
        AddProductsAndRules(made);
        return made;
    }

    private bool Chance() => random.Next(2) == 0;

    // Some with every digit, and some with the three decimals that could be taken for thousands.
    private double In(double least, double most) =>
        least + ((most - least) * random.NextDouble()) is var value && Chance() ? value : Math.Clamp(Math.Round(value, 3), least, most);

    private List<T> Some<T>(int least, int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => make())];

    private void Maybe(params Action[] steps) => Array.ForEach(Array.FindAll(steps, _ => Chance()), step => step());

    private void AddRealResponse(PowerSystem system)
    {
        var (limits, unit, flexible) = (system.Frequency, system.Generators[0], system.Flexible.FirstOrDefault(resource => resource.Trigger is null) ?? new());
        Maybe(
            () => (limits.Response, limits.RocofWindowS, limits.MaxShedShare) = (ResponseModel.Saturating, In(0, 1), In(0, 1)),
            () => (limits.MaxRiseDeviationHz, limits.MaxSteadyRiseHz) = (In(0.5, 1), In(0.1, 0.5)),
            () => (unit.DeadbandHz, unit.MaxResponseMw, flexible.DeadbandHz, flexible.MaxResponseMw) = (In(0, 0.1), In(0, 9), In(0, 0.1), In(0, 9)));
        system.Services.Add(Some(0, 2, () => Service(unit.Id)));
        system.Shedding.Add(Some(0, 2, () => new SheddingStage { Id = ids.Dequeue(), DeviationHz = In(0.5, 2), DelayS = In(0, 1), LoadShare = In(0, 0.4) }));
        system.Shedding.Take(1).ToList().ForEach(stage => stage.RocofHzPerS = In(0.1, 1));
    }

    private ResponseService Service(string hostId)
    {
        var service = new ResponseService
        {
            Id = ids.Dequeue(),
            Direction = (ServiceDirection)random.Next(1, 3),
            MinMw = In(0, 9),
            MaxMw = In(9, 90),
            CostPerMwh = In(0, 9),
            DeadbandHz = In(0, 0.1),
            DelayS = In(0, 2),
            DeliveryS = In(0, 9),
        };
        Maybe(() => service.LostWith = hostId);
        Maybe(Chance() ? () => service.DurationS = In(1, 30) : () => (service.KneeDeviationHz, service.KneeShare, service.FullDeviationHz) = (In(0.2, 0.3), In(0, 1), In(0.4, 0.5)));
        return service;
    }

    private SecondaryReserveStandard Standard()
    {
        var standard = new SecondaryReserveStandard
        {
            IntervalMinutes = 5 * random.Next(1, 4),
            A2LimitMw = In(1, 50),
            Confidence = In(0.5, 0.99),
            StepMw = In(1, 5),
            BlockHours = random.Next(5),
            CoverLargestLoss = Chance(),
        };
        Maybe(() => standard.RadiusMw = Chance() ? 0 : In(0, 5));
        return standard;
    }

    private Generator Generator(int bus)
    {
        var (minMw, maxMw) = (In(1, 50), In(60, 2000));
        var unit = new Generator
        {
            Id = ids.Dequeue(),
            Bus = bus,
            MinMw = minMw,
            MaxMw = maxMw,
            RampMwPerMin = In(1, 9),
            MinUpH = In(0, 9),
            MinDownH = In(0, 9),
            StartupCost = In(0, 90),
            ShutdownCost = In(0, 90),
            ReserveCostPerMwh = In(0, 9),
            InertiaS = In(1, 9),
            Droop = In(0.02, 0.1),
            MinGain = In(0, 1),
            MaxGain = In(1, 2),
            GovernorS = In(0, 1),
            TurbineS = In(0, 1),
            ReheatS = In(0, 9),
            HpFraction = In(0, 1),
            MustRun = Chance(),
            RatingMva = In(2000, 3000),
            Damping = 1e-7 * random.NextDouble(),
            CostCurve = { new CostPoint { Mw = minMw, CostPerH = In(0, 100) }, new CostPoint { Mw = maxMw, CostPerH = In(100, 9000) } },
            StartupTiers = { Some(0, 1, () => new StartupTier { OffH = In(1, 9), Cost = In(90, 900) }) },
        };
        Maybe(
            () => unit.InitialH = Chance() ? In(1, 9) : -In(1, 9),
            () => unit.InitialMw = Chance() ? 0 : minMw,
            () => unit.RampDownMwPerMin = In(0, 9),
            () => unit.StartupLimitMw = In(50, 60),
            () => unit.ShutdownLimitMw = In(50, 60),
            () => unit.Governor = Chance() ? new() { Model = "NONE" } : new()
            {
                Model = "TGOV1",
                Constants = { ["R"] = In(0.03, 0.08), ["T1"] = In(0.1, 0.5), ["T2"] = 2, ["T3"] = In(5, 9), ["VMAX"] = 1, ["VMIN"] = 0, ["Dt"] = 0 },
            });
        return unit;
    }

    private FlexibleResource Flexible(int bus)
    {
        var resource = new FlexibleResource
        {
            Id = ids.Dequeue(),
            Bus = bus,
            MinMw = -In(1, 50),
            MaxMw = In(1, 50),
            BaseMw = In(0, 1),
            ReserveCostPerMwh = In(0, 9),
            Droop = In(0.01, 0.1),
            MinGain = In(0, 0.5),
            MaxGain = In(0.5, 1),
            ConverterS = In(0, 1),
            InertiaS = In(0, 5),
        };
        Maybe(
            () => resource.Contingency = Chance(),
            () => resource.Trigger = new() { DeviationHz = In(0.1, 0.4), DelayS = In(0, 1) },
            () => resource.Storage = new()
            {
                EnergyMwh = In(50, 90),
                InitialMwh = In(0, 50),
                FinalMwh = In(0, 50),
                ChargeEfficiency = In(0.5, 1),
                DischargeEfficiency = In(0.5, 1),
                ReserveDurationH = In(0, 2),
                CycleCostPerMwh = In(0, 9),
            });
        return resource;
    }

    private Plant Plant(int bus)
    {
        var plant = new Plant { Id = ids.Dequeue(), Bus = bus, Kind = (PlantKind)random.Next(1, 4), CapacityMw = In(50, 90), Contingency = Chance() };
        Maybe(() => (plant.Droop, plant.MinGain, plant.MaxGain, plant.ConverterS, plant.ReserveCostPerMwh) = (In(0.01, 0.1), In(0, 1), 1, In(0, 1), In(0, 9)));
        return plant;
    }

    private Network Network()
    {
        var loadsMw = Some(2, 40, () => In(-5, 100)).Append(500).ToList();
        var network = new Network
        {
            BaseMva = In(10, 100),
            Buses = { loadsMw.Select((mw, i) => new Bus { Number = 1000 - (7 * i), LoadShare = mw / loadsMw.Sum(), ShuntMw = Chance() ? 0 : In(0, 2) }) },
        };
        foreach (var i in Enumerable.Range(1, loadsMw.Count - 1))
        {
            var (from, to) = (network.Buses[random.Next(i)].Number, network.Buses[i].Number);
            int[] closedCircuits = [.. Enumerable.Range(1, 4).Where(_ => Chance()).DefaultIfEmpty(1)];
            network.Branches.Add(closedCircuits.Select(circuit => new Branch
            {
                Id = circuit == 1 ? $"{from}-{to}" : $"{from}-{to}#{circuit}",
                FromBus = from,
                ToBus = to,
                ReactancePu = In(0.01, 0.3),
                Tap = Chance() ? 1 : In(0.9, 1.1),
                ShiftDeg = In(-5, 5),
                RatingMw = Chance() ? 0 : In(10, 900),
            }));
        }

        var limit = new FlowInterface
        {
            Id = $"interface-{random.Next(1, 99)}",
            MaxMw = In(0, 90),
            Branches = { network.Branches.TakeLast(2).Select(branch => new InterfaceBranch { Branch = branch.Id, Reversed = Chance() }) },
        };
        Maybe(
            () => limit.MinMw = -In(0, 90),
            () => network.Interfaces.Add(limit),
            () => network.OutageRatingFactor = In(1, 2),
            () => network.GeneratorOutageRatingFactor = In(1, 2));
        return network;
    }

    private DayAheadForecast Forecast(PowerSystem system, long startS)
    {
        var stepS = 900 << random.Next(3);
        var forecast = new DayAheadForecast { StartUnixS = { Enumerable.Range(0, 30).Select(row => startS + (row * stepS)) } };
        forecast.LoadMw.Add(Series(30, 100, 3000));
        forecast.Plants.Add(system.Plants.Where(plant => plant.Kind == PlantKind.Other || Chance())
            .Select(plant => new PlantForecast { Plant = plant.Id, Mw = { Series(30, 0, 50) } }));
        foreach (var (kind, total) in new[] { (PlantKind.Wind, forecast.WindMw), (PlantKind.Solar, forecast.SolarMw) })
        {
            var plants = system.Plants.Where(plant => plant.Kind == kind).Select(plant => plant.Id).ToList();
            var own = forecast.Plants.Where(column => plants.Contains(column.Plant)).ToList();
            total.Add(own.Count < plants.Count ? Series(30, 300, 400) : Enumerable.Range(0, 30).Select(row => own.Sum(column => column.Mw[row])));
        }

        return forecast;
    }

    private History History(long startS, int stepS)
    {
        var history = new History { StartUnixS = { Enumerable.Range(0, 90).Where(row => row is < 40 or > 49).Select(row => startS + (row * stepS)) } };
        history.LoadMw.Add(Series(80, 100, 3000));
        Maybe(
            () => history.WindMw.Add(Series(80, -1, 90)),
            () => history.SolarMw.Add(Series(80, -1, 90)),
            () => history.AceMw.Add(Series(80, -90, 90)),
            () => history.ReserveUpMw.Add(Series(80, 0, 90)),
            () => history.ReserveDownMw.Add(Series(80, 0, 90)),
            () => history.ImbalanceMw.Add(Series(80, -90, 90)),
            () => history.ActivatedMw.Add(Series(80, -90, 90)));
        return history;
    }

    private List<double> Series(int count, double least, double most) => Some(count, count, () => random.Next(25) == 0 ? double.NaN : In(least, most));

    private Outage Outage(string unit, long fromS)
    {
        var startS = fromS + (Chance() ? 3600 * random.Next(9) : random.Next(30_000));
        return new()
        {
            Generator = unit,
            Start = new Timestamp { Seconds = startS },
            End = Chance() ? null : new Timestamp { Seconds = startS + (1800 * random.Next(1, 9)) },
            AvailableMw = Chance() ? 0 : In(0, 50),
        };
    }
}

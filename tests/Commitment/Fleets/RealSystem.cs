using Google.Protobuf.WellKnownTypes;
using Headroom.Solver;
using Headroom.V1;
using static System.FormattableString;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>A rule as its text, and again as code for <see cref="PlainMilp"/>, which has no parser.</summary>
/// <param name="Excess">By how much it is broken in a period, for each loss. Over a day, that is what the period adds in all.</param>
internal sealed record TwinRule(OperatingRule Stated, Func<PlainMilp, int, IEnumerable<Linear>> Excess, Func<int, bool> When = null, double DayLimit = 0);

/// <summary>A few periods of a small system with water, a pump, fuels, links, reserve products, rules, and figures that vary.</summary>
internal sealed class RealSystem
{
    private readonly Random random;

    public RealSystem(int seed)
    {
        random = new Random(seed);
        var day = new Day { Date = "2024-01-01", TimeZone = "UTC", PeriodMinutes = OneIn(3) ? 30 : 60, PublishedPeriods = 4 };
        System = new PowerSystem
        {
            Co2PricePerT = Between(0, 40),
            Fuels = { new Fuel { Id = "gas", PricePerGj = Between(2, 8), Co2TPerGj = 0.06 }, new Fuel { Id = "coal", PricePerGj = Between(1, 3), Co2TPerGj = 0.09 } },
            Generators = { Thermal("A", "gas", bus: 1), Thermal("B", "coal", bus: 2), Thermal("C", "gas", bus: 3), Hydro("H", pumps: false), Hydro("P", pumps: true) },
            Plants = { new Plant { Id = "W", Bus = 1, Kind = PlantKind.Wind, CapacityMw = 150, CostPerMwh = Between(-20, 5) } },
            Reservoirs = { new Reservoir { Id = "lake", EnergyMwh = Between(60, 150), InitialMwh = Between(20, 60), FinalMwh = Between(0, 50), InflowMw = Between(0, 30), ValuePerMwh = OneIn(2) ? Between(10, 50) : 0 } },
            Groups = { new GroupMember { Id = "big", Resource = "A" }, new GroupMember { Id = "big", Resource = "B", Weight = 2 } },
        };
        AddLinks();
        AddProducts();
        if (!OneIn(3))
        {
            System.UnservedCostPerMwh = Between(100, 1000);
        }

        day.Periods.AddRange(Enumerable.Range(0, day.PublishedPeriods + (OneIn(4) ? 1 : 0)).Select(t => Period(t * 60L * day.PeriodMinutes)));
        Request = new CommitmentRequest { System = System, Day = day, Settings = new() { Gap = 0, Threads = 1, TimeLimitS = 60 } };
        Rules = [.. AllRules().Where(_ => OneIn(3))];
        foreach (var (index, rule) in Rules.Index())
        {
            rule.Stated.Id = Invariant($"rule {index}");
            if (!OneIn(3))
            {
                rule.Stated.ShortfallCost = Between(5, 500);
            }

            System.Rules.Add(rule.Stated);
        }

        if (!Rules.Exists(rule => rule.Stated.Rule.Contains("extra_mw", StringComparison.Ordinal)))
        {
            day.Periods.ToList().ForEach(period => period.Figures.Remove("extra_mw"));
        }
    }

    public CommitmentRequest Request { get; }

    public PowerSystem System { get; }

    public List<TwinRule> Rules { get; }

    private double Between(double least, double most) => Math.Round(double.Lerp(least, most, random.NextDouble()), 1);

    private bool OneIn(int count) => random.Next(count) == 0;

    private Generator Unit(string id, int bus, double minMw, double maxMw)
    {
        var isOn = OneIn(2);
        return new Generator
        {
            Id = id,
            Bus = bus,
            MinMw = minMw,
            MaxMw = maxMw,
            RampMwPerMin = Between(0.5, 3),
            MinUpH = random.Next(3),
            MinDownH = random.Next(3),
            StartupCost = Between(0, 400),
            InertiaS = Between(2, 6),
            InitialH = (isOn ? 1 : -1) * random.Next(1, 3),
            InitialMw = isOn ? Between(minMw, maxMw) : 0,
        };
    }

    private Generator Thermal(string id, string fuel, int bus)
    {
        var unit = Unit(id, bus, Between(10, 40), Between(80, 140));
        (unit.Fuel, unit.StartupFuelGj, unit.CostPerMwh) = (fuel, Between(0, 100), Between(-10, 5));
        var (gjPerH, gjPerMwh, middleMw) = (Between(100, 400), Between(6, 9), Between(50, 70));
        unit.CostCurve.Add(new CostPoint { Mw = unit.MinMw, CostPerH = 50, FuelGjPerH = gjPerH });
        unit.CostCurve.Add(new CostPoint { Mw = middleMw, CostPerH = 50, FuelGjPerH = gjPerH += gjPerMwh * (middleMw - unit.MinMw) });
        unit.CostCurve.Add(new CostPoint { Mw = unit.MaxMw, CostPerH = 90, FuelGjPerH = gjPerH + ((gjPerMwh + 2) * (unit.MaxMw - middleMw)) });
        return unit;
    }

    private Generator Hydro(string id, bool pumps)
    {
        var unit = Unit(id, bus: 2, OneIn(3) ? 0 : Between(3, 10), Between(30, 50));
        (unit.Reservoir, unit.StartupCost) = ("lake", Between(0, 40));
        unit.CostCurve.AddRange([new CostPoint { Mw = unit.MinMw, CostPerH = 20 }, new CostPoint { Mw = unit.MaxMw, CostPerH = 40 }]);
        unit.Pump = pumps ? new Pump { Mw = 40, MinMw = OneIn(2) ? 40 : 15, Efficiency = Between(0.6, 0.9) } : null;
        return unit;
    }

    private void AddLinks()
    {
        System.Links.Add(new ControllableLink { Id = "X", ToBus = 3, MinMw = -Between(20, 60), MaxMw = Between(20, 60), PricePerMwh = Between(10, 70) });
        if (OneIn(2))
        {
            (System.Links[0].RampMwPerMin, System.Links[0].InitialMw) = (Between(0.3, 1), Between(-20, 20));
        }

        if (OneIn(2))
        {
            return;
        }

        Branch Line(int from, int to) => new() { Id = Invariant($"{from}-{to}"), FromBus = from, ToBus = to, ReactancePu = 0.1, Tap = 1, RatingMw = Between(30, 120) };
        System.Network = new Network
        {
            BaseMva = 100,
            Buses = { new Bus { Number = 1 }, new Bus { Number = 2, LoadShare = 0.25 }, new Bus { Number = 3, LoadShare = 0.75 } },
            Branches = { Line(1, 2), Line(1, 3), Line(2, 3) },
        };
        System.Loads.Add(new BusLoad { Id = "smelter", Bus = 1 });
        System.Links.Add(new ControllableLink { Id = "D", FromBus = 1, ToBus = 3, MinMw = -30, MaxMw = 30, LossShare = Between(0, 0.2) });
        if (OneIn(2))
        {
            System.OverloadCostPerMwh = Between(10, 200);
        }
    }

    private void AddProducts()
    {
        System.Reserves.Add(new ReserveDefinition { Id = "fast", Direction = ServiceDirection.Up, DeliveryMinutes = 10 });
        System.Reserves.Add(new ReserveDefinition { Id = "slow", Direction = ServiceDirection.Up });
        System.Reserves.Add(new ReserveDefinition { Id = "down", Direction = ServiceDirection.Down, DeliveryMinutes = 15 });
        if (OneIn(2))
        {
            System.Reserves[1].SharesWith = "fast";
        }

        System.ReserveOffers.AddRange(
        [
            new ReserveOffer { Product = "fast", Resource = "generators", MaxMw = Between(10, 30), CostPerMwh = Between(0, 5) },
            new ReserveOffer { Product = "fast", Resource = "X", MaxMw = Between(5, 20) },
            new ReserveOffer { Product = "slow", Resource = "generators", CostPerMwh = Between(0, 2), OfflineMw = OneIn(2) ? Between(10, 30) : 0 },
            new ReserveOffer { Product = "slow", Resource = "C", MaxMw = Between(10, 30), OfflineMw = Between(10, 60) },
            new ReserveOffer { Product = "down", Resource = "big", CostPerMwh = Between(0, 3) },
            new ReserveOffer { Product = "down", Resource = "W", MaxMw = 10 },
        ]);
    }

    private Period Period(long startS)
    {
        var period = new Period { Start = new Timestamp { Seconds = 1_704_067_200 + startS }, LoadMw = Between(90, 330), PlantAvailableMw = { Between(0, 150) } };
        (string Name, double Value)[] figures =
        [
            ("gas.price_per_gj", Between(1, 12)), ("co2_price_per_t", Between(0, 80)), ("lake.inflow_mw", Between(0, 120)), ("X.price_per_mwh", Between(-30, 90)),
            ("X.max_mw", Between(0, 80)), ("A.max_mw", Between(0, 100)), ("B.min_mw", Between(40, 60)), ("C.cost_per_mwh", Between(-30, 30)), ("C.startup_cost", Between(0, 900)),
            ("W.cost_per_mwh", Between(-40, 40)), ("X", Between(-70, 70)), ("lake.final_mwh", Between(0, 60)),
        ];
        period.Figures.Add(figures.Where(_ => OneIn(5)).ToDictionary());
        System.Loads.ToList().ForEach(load => period.Figures[load.Id] = Between(0, 80));
        period.Figures["extra_mw"] = Between(0, 20);
        return period;
    }

    private IEnumerable<TwinRule> AllRules()
    {
        string[] units = ["A", "B", "C", "H", "P"];
        string[] losses = [.. units, "X"];
        var (loadMw, mws, share, co2T, mwh) = (Between(150, 250), Between(400, 1100), Between(0.3, 0.7), Between(150, 400), Between(20, 150));
        double LoadMw(int t) => Request.Day.Periods[t].LoadMw;
        OperatingRule Text(FormattableString rule) => new() { Rule = Invariant(rule) };
        Linear Held(PlainMilp plain, int t, string product, string but = "") => Linear.Sum(losses.Append("W").Where(id => id != but).Select(id => plain.AwardMw(product, id, t)));
        var hours = Request.Day.PeriodMinutes / 60.0;

        yield return new(new(Text($"on(big) >= 2")) { When = Invariant($"load > {loadMw} and hour < 2.5") }, (plain, t) => [2 - plain.On("A", t) - (2 * plain.On("B", t))], t => LoadMw(t) > loadMw && t * hours < 2.5);
        yield return new(Text($"inertia(generators) >= {mws}"), (plain, t) => [mws - Linear.Sum(System.Generators.Select(unit => unit.InertiaS * unit.MaxMw * plain.On(unit.Id, t)))]);
        yield return new(
            Text($"power(wind) + import(X) <= {share} * (load + export(X) + pumping(generators))"),
            (plain, t) => [plain.PowerMw("W", t) + plain.ImportMw("X", t) - (share * (LoadMw(t) + plain.ExportMw("X", t) + plain.PumpedMw("P", t)))]);
        yield return new(
            Text($"reserve(fast) + extra_mw >= loss * {share}"),
            (plain, t) => losses.Select(lost => (share * plain.PowerMw(lost, t)) - Held(plain, t, "fast", lost) - Request.Day.Periods[t].Figures["extra_mw"]));
        yield return new(Text($"loss - reserve(slow) <= 10"), (plain, t) => losses.Select(lost => plain.PowerMw(lost, t) - Held(plain, t, "slow", lost) - 10));
        yield return new(Text($"reserve(down) / 2 >= 10"), (plain, t) => [10 - (0.5 * Held(plain, t, "down"))]);
        yield return new(Text($"-reserve(slow, big) <= -available(W) / 5"), (plain, t) =>
            [(Request.Day.Periods[t].PlantAvailableMw[0] / 5) - plain.AwardMw("slow", "A", t) - (2 * plain.AwardMw("slow", "B", t))]);
        yield return new(Text($"export(X) >= 5"), (plain, t) => [5 - plain.ExportMw("X", t)]);
        yield return new(new(Text($"emissions(generators) <= {co2T}")) { Over = RuleSpan.Day }, (plain, t) => [Linear.Sum(units.Select(id => plain.Co2T(id, t)))], DayLimit: co2T);
        yield return new(new(Text($"starts(generators) <= 1")) { Over = RuleSpan.Day }, (plain, t) => [Linear.Sum(units.Select(id => plain.Start(id, t)))], DayLimit: 1);
        yield return new(
            new(Text($"power(B) <= 0.1 * load + {mwh}")) { Over = RuleSpan.Day, When = "hour >= 1" },
            (plain, t) => [hours * (plain.PowerMw("B", t) - (0.1 * LoadMw(t)))], t => t * hours >= 1, mwh);
        if (System.Network is not null)
        {
            yield return new(Text($"flow('1-3') + import(D) <= 60"), (plain, t) => [plain.FlowMw("1-3", t) + plain.ImportMw("D", t) - 60]);
        }
    }
}

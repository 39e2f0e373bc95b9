using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>A <see cref="RealSystem"/> as one textbook MILP, written from the manual's words. It shares only the solver with Commitment.</summary>
internal sealed class PlainMilp
{
    private readonly LinearModel model = new();
    private readonly Dictionary<(string Term, string Id, int Period), Linear> terms = [];
    private readonly List<Linear> costs = [];
    private readonly PowerSystem system;
    private readonly Day day;
    private readonly double hours;

    public PlainMilp(RealSystem real)
    {
        (system, day, hours) = (real.System, real.Request.Day, real.Request.Day.PeriodMinutes / 60.0);
        foreach (var t in Periods)
        {
            system.Generators.ToList().ForEach(unit => AddUnit(unit, t));
            system.Links.ToList().ForEach(link => AddLink(link, t));
            AddPlant(t);
            AddBalance(t);
        }

        AddReservoir(system.Reservoirs[0]);
        real.Rules.ForEach(AddRule);
    }

    private IEnumerable<int> Periods => Enumerable.Range(0, day.Periods.Count);

    /// <summary>Infinite for an impossible day.</summary>
    public double LeastCost()
    {
        model.AddCost(model.Define(Linear.Sum(costs)), 1);
        var solution = new HighsSolver().Solve(model, new MipOptions { RelativeGap = 0, ConfirmsInfeasibility = true }, CancellationToken.None);
        return solution.HasValues ? solution.Objective : double.PositiveInfinity;
    }

    public Linear On(string id, int t) => terms[("on", id, t)];

    public Linear Start(string id, int t) => terms[("start", id, t)];

    public Linear PowerMw(string id, int t) => terms[("power", id, t)];

    public Linear PumpedMw(string id, int t) => terms[("pumped", id, t)];

    public Linear ImportMw(string id, int t) => terms[("import", id, t)];

    public Linear ExportMw(string id, int t) => terms[("export", id, t)];

    public Linear FlowMw(string id, int t) => terms[("flow", id, t)];

    public Linear Co2T(string id, int t) => terms[("co2", id, t)];

    public Linear AwardMw(string product, string id, int t) => terms.GetValueOrDefault((product, id, t));

    private double Figure(int t, string name, double standing) => day.Periods[t].Figures.GetValueOrDefault(name, standing);

    private void AddUnit(Generator unit, int t)
    {
        var id = unit.Id;
        var availableMw = Math.Min(unit.MaxMw, Figure(t, $"{id}.max_mw", unit.MaxMw));
        bool IsOut(int period) => Figure(period, $"{id}.max_mw", unit.MaxMw) is var mw && (mw < unit.MinMw || mw <= 0);
        Linear generates = model.Binary(), pumps = unit.Pump is null ? (Linear)0 : model.Binary(), generatedMw = model.Continuous(), pumpedMw = model.Continuous();
        Linear on = generates + pumps, wasOn = t > 0 ? On(id, t - 1) : unit.InitialH > 0 ? 1 : 0, start = model.Binary(), stop = model.Binary();
        (terms[("on", id, t)], terms[("start", id, t)], terms[("stop", id, t)]) = (on, start, stop);
        (terms[("power", id, t)], terms[("pumped", id, t)], terms[("above", id, t)]) = (generatedMw - pumpedMw, pumpedMw, generatedMw - (unit.MinMw * generates));
        model.Require(on <= (IsOut(t) ? 0 : 1));
        model.Require((on - wasOn).EqualTo(start - stop));
        model.Require(start + stop <= 1);
        model.Require(pumpedMw <= (unit.Pump?.Mw ?? 0) * pumps);
        model.Require(pumpedMw >= (unit.Pump?.MinMw ?? 0) * pumps);

        // An outage ends the obligation to stay on.
        var isHeldOn = unit.InitialH > 0 && unit.InitialH + (t * hours) < unit.MinUpH && !Enumerable.Range(0, t + 1).Any(IsOut);
        var recent = Enumerable.Range(0, t + 1);
        model.Require(on >= (isHeldOn ? 1 : 0));
        recent.Where(s => (t - s) * hours < unit.MinUpH && !Enumerable.Range(s, t - s + 1).Any(IsOut)).ToList().ForEach(s => model.Require(on >= Start(id, s)));
        var resting = Linear.Sum(recent.Where(s => (t - s) * hours < unit.MinDownH).Select(s => terms[("stop", id, s)]))
            + (unit.InitialH < 0 && (t * hours) - unit.InitialH < unit.MinDownH ? 1 : 0);
        model.Require(on + resting <= 1);
        AddRamps(unit, t, availableMw, IsOut(t));

        var ready = IsOut(t) ? 0 : 1 - on - resting;
        var (upMw, downMw) = AddAwards(id, t, (offer, product) =>
            (Math.Min(offer.HasMaxMw ? offer.MaxMw : 1000, product.HasDeliveryMinutes ? product.DeliveryMinutes * unit.RampMwPerMin : 1000) * generates)
            + (product.Direction == ServiceDirection.Up ? pumpedMw + (offer.OfflineMw * ready) : 0));
        model.Require(generatedMw + upMw <= (availableMw * (generates + ready)) + pumpedMw);
        model.Require(generatedMw <= availableMw * generates);
        model.Require(generatedMw - downMw >= Figure(t, $"{id}.min_mw", unit.MinMw) * generates);
        AddCosts(unit, t, generates, generatedMw);
    }

    // A derating forces output down at once, and only a further fall obeys the ramp.
    private void AddRamps(Generator unit, int t, double availableMw, bool isOut)
    {
        var (rampMw, aboveMw) = (unit.RampMwPerMin * day.PeriodMinutes, terms[("above", unit.Id, t)]);
        var beforeMw = t > 0 ? terms[("above", unit.Id, t - 1)] : unit.InitialH > 0 ? unit.InitialMw - unit.MinMw : 0;
        model.Require(aboveMw - beforeMw <= rampMw);
        if (!isOut)
        {
            Linear isCut = model.Binary();
            model.Require(beforeMw - aboveMw <= rampMw + (1000 * isCut));
            model.Require(availableMw - unit.MinMw - aboveMw <= rampMw + (1000 * (1 - isCut)));
        }
    }

    private void AddCosts(Generator unit, int t, Linear generates, Linear generatedMw)
    {
        Linear OnCurve(Func<CostPoint, double> of)
        {
            Linear value = model.Continuous(double.NegativeInfinity);
            foreach (var (from, to) in unit.CostCurve.Zip(unit.CostCurve.Skip(1)))
            {
                model.Require(value >= (of(from) * generates) + ((of(to) - of(from)) / (to.Mw - from.Mw) * (generatedMw - (from.Mw * generates))));
            }

            return value;
        }

        var fuel = system.Fuels.FirstOrDefault(fuel => fuel.Id == unit.Fuel) ?? new Fuel();
        var gj = (hours * OnCurve(point => point.FuelGjPerH)) + (unit.StartupFuelGj * Start(unit.Id, t));
        terms[("co2", unit.Id, t)] = fuel.Co2TPerGj * gj;
        costs.Add((Figure(t, $"{fuel.Id}.price_per_gj", fuel.PricePerGj) + (fuel.Co2TPerGj * Figure(t, "co2_price_per_t", system.Co2PricePerT))) * gj);
        costs.Add(hours * (OnCurve(point => point.CostPerH) + (Figure(t, $"{unit.Id}.cost_per_mwh", unit.CostPerMwh) * generatedMw)));
        costs.Add(Figure(t, $"{unit.Id}.startup_cost", unit.StartupCost) * Start(unit.Id, t));
    }

    private (Linear UpMw, Linear DownMw) AddAwards(string id, int t, Func<ReserveOffer, ReserveDefinition, Linear> mostMw)
    {
        bool Covers(ReserveOffer offer) => offer.Resource == "big" ? id is "A" or "B" : offer.Resource == "generators" && system.Generators.Any(unit => unit.Id == id);
        foreach (var product in system.Reserves)
        {
            var offers = system.ReserveOffers.Where(offer => offer.Product == product.Id).ToList();
            if ((offers.Find(offer => offer.Resource == id) ?? offers.Find(Covers)) is { } offered)
            {
                terms[(product.Id, id, t)] = model.Continuous(cost: hours * offered.CostPerMwh);
                model.Require(AwardMw(product.Id, id, t) <= mostMw(offered, product));
            }
        }

        Linear upMw = model.Continuous();
        Linear[] rooms = system.Reserves[1].HasSharesWith ? [AwardMw("fast", id, t), AwardMw("slow", id, t)] : [AwardMw("fast", id, t) + AwardMw("slow", id, t)];
        Array.ForEach(rooms, room => model.Require(upMw >= room));
        return (upMw, AwardMw("down", id, t));
    }

    private void AddPlant(int t)
    {
        Linear mw = model.Continuous(0, day.Periods[t].PlantAvailableMw[0], hours * Figure(t, "W.cost_per_mwh", system.Plants[0].CostPerMwh));
        terms[("power", "W", t)] = mw;
        model.Require(mw >= AddAwards("W", t, (offer, _) => offer.MaxMw).DownMw);
    }

    private void AddLink(ControllableLink link, int t)
    {
        Linear forwardMw = model.Continuous(), backwardMw = model.Continuous(), isForward = model.Binary(), flowMw = forwardMw - backwardMw;
        (terms[("import", link.Id, t)], terms[("export", link.Id, t)], terms[("power", link.Id, t)]) = (forwardMw, backwardMw, flowMw);
        model.Require(forwardMw <= 100 * isForward);
        model.Require(backwardMw <= 100 * (1 - isForward));
        costs.Add(hours * Figure(t, $"{link.Id}.price_per_mwh", link.PricePerMwh) * flowMw);
        var (upMw, mostMw) = (AddAwards(link.Id, t, (offer, _) => offer.MaxMw).UpMw, Figure(t, $"{link.Id}.max_mw", link.MaxMw));
        if (day.Periods[t].Figures.TryGetValue(link.Id, out var fixedMw))
        {
            model.Require(flowMw.EqualTo(fixedMw));
            model.Require(upMw <= Math.Max(mostMw - fixedMw, 0));
            return;
        }

        model.Require(flowMw + upMw <= mostMw);
        model.Require(flowMw >= link.MinMw);
        if (link.HasRampMwPerMin)
        {
            var rampMw = link.RampMwPerMin * day.PeriodMinutes;
            model.Require((flowMw - (t > 0 ? PowerMw(link.Id, t - 1) : link.InitialMw)).Between(-rampMw, rampMw));
        }
    }

    private void AddBalance(int t)
    {
        var loadMw = day.Periods[t].LoadMw;
        var servedMw = loadMw - (Linear)model.Continuous(0, system.HasUnservedCostPerMwh ? loadMw : 0, hours * system.UnservedCostPerMwh);
        List<(int Bus, Linear Mw)> injections = [.. system.Generators.Select(unit => (unit.Bus, PowerMw(unit.Id, t))), (1, PowerMw("W", t)), (3, PowerMw("X", t))];
        if (system.Network is not { } network)
        {
            model.Require(Linear.Sum(injections.Select(injection => injection.Mw)).EqualTo(servedMw));
            return;
        }

        var received = 1 - system.Links[1].LossShare;
        injections.AddRange([(1, (received * ExportMw("D", t)) - ImportMw("D", t)), (3, (received * ImportMw("D", t)) - ExportMw("D", t))]);
        var angles = network.Buses.ToDictionary(bus => bus.Number, bus => bus.Number == 1 ? (Linear)0 : model.Continuous(double.NegativeInfinity));
        foreach (var branch in network.Branches)
        {
            var flowMw = terms[("flow", branch.Id, t)] = angles[branch.FromBus] - angles[branch.ToBus];
            Linear overloadMw = model.Continuous(0, system.HasOverloadCostPerMwh ? 1000 : 0, hours * system.OverloadCostPerMwh);
            model.Require(flowMw <= branch.RatingMw + overloadMw);
            model.Require(flowMw >= -branch.RatingMw - overloadMw);
            injections.AddRange([(branch.FromBus, -1 * flowMw), (branch.ToBus, flowMw)]);
        }

        var smelterMw = day.Periods[t].Figures["smelter"];
        foreach (var bus in network.Buses)
        {
            var atBusMw = (bus.LoadShare * (loadMw - smelterMw)) + (bus.Number == 1 ? smelterMw : 0);
            model.Require(Linear.Sum(injections.Where(at => at.Bus == bus.Number).Select(at => at.Mw)).EqualTo(atBusMw / loadMw * servedMw));
        }
    }

    private void AddReservoir(Reservoir lake)
    {
        Linear levelMwh = lake.InitialMwh;
        foreach (var t in Periods)
        {
            var pumpedMw = PumpedMw("P", t);
            var drawnMw = PowerMw("H", t) + PowerMw("P", t) + pumpedMw - (system.Generators[^1].Pump.Efficiency * pumpedMw);
            levelMwh = model.Define(levelMwh + (hours * (Figure(t, "lake.inflow_mw", lake.InflowMw) - drawnMw)) - model.Continuous(), 0, lake.EnergyMwh);
            model.Require(levelMwh >= (t == day.PublishedPeriods - 1 ? Figure(t, "lake.final_mwh", lake.FinalMwh) : 0));
        }

        costs.Add(-lake.ValuePerMwh * levelMwh);
    }

    private void AddRule(TwinRule rule)
    {
        var periods = Periods.Where(t => rule.When?.Invoke(t) != false).ToList();
        Linear Shortfall(double paidH) => model.Continuous(0, rule.Stated.HasShortfallCost ? double.PositiveInfinity : 0, paidH * rule.Stated.ShortfallCost);
        if (rule.Stated.Over == RuleSpan.Day)
        {
            model.Require(Linear.Sum(periods.Where(t => t < day.PublishedPeriods).SelectMany(t => rule.Excess(this, t))) <= rule.DayLimit + Shortfall(1));
            return;
        }

        foreach (var t in periods)
        {
            var shortfall = Shortfall(hours);
            rule.Excess(this, t).ToList().ForEach(excess => model.Require(excess <= shortfall));
        }
    }
}

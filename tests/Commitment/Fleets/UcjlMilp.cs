using System.Text.Json.Nodes;
using Headroom.Solver;
using Headroom.Solver.Highs;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>
/// A UnitCommitment.jl instance as one textbook MILP, straight from its JSON. Each contingency has bus angles of its own, so it shares
/// neither the reader nor the shift factors with Headroom.
/// </summary>
internal sealed class UcjlMilp
{
    private const double Unlimited = 1e5;

    private readonly LinearModel model = new();
    private readonly JsonNode root;
    private readonly int steps;
    private readonly int perHour;
    private readonly Dictionary<(string Bus, int Step), Linear> injectionsMw = [];
    private readonly Dictionary<(string Reserve, int Step), Linear> reservesMw = [];

    public UcjlMilp(JsonNode root)
    {
        this.root = root;
        var parameters = root["Parameters"];
        perHour = 60 / (int)At(parameters["Time step (min)"], 0, 60);
        steps = perHour * (int)At(parameters["Time (h)"] ?? parameters["Time horizon (h)"], 0);
        foreach (var (_, unit) in Members("Generators").Where(unit => (string)unit.Value["Type"] != "Profiled"))
        {
            AddThermal(unit);
        }

        Members("Storage units").ToList().ForEach(store => AddStorage(store.Value));
        for (var t = 0; t < steps; t++)
        {
            AddOthers(t);
            AddReserves(t);
            AddNetwork(t);
        }
    }

    private bool IsEarly => root["Reserves"]?["Spinning (MW)"] is not null;

    /// <summary>Infinite for an impossible instance.</summary>
    public double LeastCost() => new HighsSolver().Solve(model, new MipOptions { RelativeGap = 0, ConfirmsInfeasibility = true }, CancellationToken.None).Objective;

    private static double At(JsonNode figure, int t, double absent = double.NaN) =>
        figure is null ? absent : double.Parse((figure is JsonArray series ? series[t] : figure).ToJsonString(), System.Globalization.CultureInfo.InvariantCulture);

    private static double[] All(JsonNode list, double absent = 0) => list is null ? [absent] : [.. list.AsArray().Select(item => At(item, 0))];

    private JsonObject Members(string key) => root[key]?.AsObject() ?? [];

    private void Inject(JsonNode bus, int t, Linear mw) => injectionsMw[((string)bus, t)] = injectionsMw.GetValueOrDefault(((string)bus, t)) + mw;

    private void AddThermal(JsonNode unit)
    {
        var (mw, cost) = (All(unit["Production cost curve (MW)"]), All(unit["Production cost curve ($)"]));
        double Figure(string key, double absent) => At(unit[key], 0, absent);
        var initialSteps = (int)Figure("Initial status (h)", 0) * perHour;
        var on = Enumerable.Range(0, steps).Select(_ => model.Binary(cost[0])).ToArray();
        Linear On(int t) => t >= 0 ? on[t] : (initialSteps > 0) == (-t <= Math.Abs(initialSteps)) ? 1 : 0;
        Linear beforeMw = initialSteps > 0 ? Figure("Initial power (MW)", 0) - mw[0] : 0;
        for (var t = 0; t < steps; t++)
        {
            var aboveMw = Linear.Sum(Enumerable.Range(1, mw.Length - 1).Select(k => model.Continuous(0, mw[k] - mw[k - 1], (cost[k] - cost[k - 1]) / (mw[k] - mw[k - 1]))));
            var heldMw = Reserve(unit, t);
            Inject(unit["Bus"], t, (mw[0] * on[t]) + aboveMw);
            model.Require(aboveMw + heldMw <= (mw[^1] - mw[0]) * on[t]);
            model.Require(aboveMw + heldMw - beforeMw <= Figure("Ramp up limit (MW)", Unlimited));
            model.Require(beforeMw - aboveMw <= Figure("Ramp down limit (MW)", Unlimited));
            model.Require((mw[0] * on[t]) + aboveMw + heldMw <= Figure("Startup limit (MW)", mw[^1]) + (mw[^1] * On(t - 1)));
            model.Require((mw[0] * On(t - 1)) + beforeMw <= Figure("Shutdown limit (MW)", mw[^1]) + (mw[^1] * on[t]));
            AddSpells(unit, t, On);
            beforeMw = aboveMw;
        }
    }

    private void AddSpells(JsonNode unit, int t, Func<int, Linear> on)
    {
        // Only the initial spell is known, so no change before it counts.
        var first = -Math.Abs((int)At(unit["Initial status (h)"], 0) * perHour);
        IEnumerable<int> Back(string key) => Enumerable.Range(0, (int)At(unit[key], 0, 1) * perHour).Select(lag => t - lag).Where(earlier => earlier >= first);
        Back("Minimum uptime (h)").ToList().ForEach(earlier => model.Require(on(earlier) - on(earlier - 1) <= on(t)));
        Back("Minimum downtime (h)").ToList().ForEach(earlier => model.Require(on(earlier - 1) - on(earlier) <= 1 - on(t)));
        if (((bool?)unit["Commitment status"]?[t] ?? ((bool?)unit["Must run?"] == true ? true : null)) is { } isOn)
        {
            model.Require(on(t).EqualTo(isOn ? 1 : 0));
        }

        var (delaysH, costs) = (All(unit["Startup delays (h)"], 1), All(unit["Startup costs ($)"]));
        var paid = model.Continuous(cost: 1);
        foreach (var (tier, cost) in costs.Index())
        {
            var offSteps = tier == 0 ? 1 : (int)delaysH[tier] * perHour;
            model.Require(paid >= cost * (on(t) - Linear.Sum(Enumerable.Range(1, offSteps).Select(lag => on(t - lag)))));
        }
    }

    private void AddStorage(JsonNode store)
    {
        Linear levelMwh = At(store["Initial level (MWh)"], 0, 0);
        for (var t = 0; t < steps; t++)
        {
            double Figure(string key, double absent = double.NaN) => At(store[key], t, absent);
            var (chargeMw, dischargeMw) = (model.Continuous(cost: Figure("Charge cost ($/MW)")), model.Continuous(cost: Figure("Discharge cost ($/MW)")));
            var (charges, discharges) = (model.Binary(), model.Binary());
            model.Require(chargeMw >= Figure("Minimum charge rate (MW)", 0) * charges);
            model.Require(chargeMw <= Figure("Maximum charge rate (MW)") * charges);
            model.Require(dischargeMw >= Figure("Minimum discharge rate (MW)", 0) * discharges);
            model.Require(dischargeMw <= Figure("Maximum discharge rate (MW)") * discharges);
            var both = store["Allow simultaneous charging and discharging"];
            model.Require(charges + (Linear)discharges <= ((bool?)(both is JsonArray ? both[t] : both) == false ? 1 : 2));
            var gainMw = (Figure("Charge efficiency", 1) * chargeMw) - (1 / Figure("Discharge efficiency", 1) * dischargeMw);
            levelMwh = model.Define(((1 - Figure("Loss factor", 0)) * levelMwh) + (1.0 / perHour * gainMw), Figure("Minimum level (MWh)", 0), Figure("Maximum level (MWh)"));
            Inject(store["Bus"], t, dischargeMw - (Linear)chargeMw);
        }

        model.Require(levelMwh.Between(At(store["Last period minimum level (MWh)"], 0, 0), At(store["Last period maximum level (MWh)"], 0, Unlimited)));
    }

    private Linear Reserve(JsonNode unit, int t)
    {
        var names = IsEarly ? ["Spinning (MW)"] : unit["Reserve eligibility"]?.AsArray().Select(name => (string)name).ToList() ?? [];
        var heldMw = names.ConvertAll(_ => model.Continuous());
        names.Zip(heldMw).ToList().ForEach(held => reservesMw[(held.First, t)] = reservesMw.GetValueOrDefault((held.First, t)) + held.Second);
        return Linear.Sum(heldMw);
    }

    private void AddReserves(int t)
    {
        foreach (var (name, reserve) in Members("Reserves"))
        {
            var penalty = IsEarly ? -1 : At(reserve["Shortfall penalty ($/MW)"], t, -1);
            var shortMw = model.Continuous(0, penalty < 0 ? 0 : Unlimited, penalty);
            model.Require(reservesMw.GetValueOrDefault((name, t)) + shortMw >= At(IsEarly ? reserve : reserve["Amount (MW)"], t));
        }
    }

    private void AddOthers(int t)
    {
        foreach (var (_, unit) in Members("Generators").Where(unit => (string)unit.Value["Type"] == "Profiled"))
        {
            Inject(unit["Bus"], t, model.Continuous(At(unit["Minimum power (MW)"], t, 0), At(unit["Maximum power (MW)"], t), At(unit["Cost ($/MW)"], t)));
        }

        foreach (var (_, load) in Members("Price-sensitive loads"))
        {
            Inject(load["Bus"], t, -1 * model.Continuous(0, At(load["Demand (MW)"], t), -At(load["Revenue ($/MW)"], t)));
        }

        foreach (var (name, bus) in Members("Buses"))
        {
            var loadMw = At(bus["Load (MW)"], t);
            Inject(name, t, model.Continuous(0, loadMw, At(root["Parameters"]["Power balance penalty ($/MW)"], t, 1000)) - (Linear)loadMw);
        }
    }

    private void AddNetwork(int t)
    {
        var lines = Members("Transmission lines");
        var overloadsMw = lines.ToDictionary(line => line.Key, line => model.Continuous(cost: At(line.Value["Flow limit penalty ($/MW)"], t, 5000)));
        foreach (var lost in Members("Contingencies").Select(contingency => (string)contingency.Value["Affected lines"][0]).Prepend(null))
        {
            var angles = Members("Buses").ToDictionary(bus => bus.Key, _ => model.Continuous(double.NegativeInfinity));
            var leftMw = angles.Keys.ToDictionary(bus => bus, bus => injectionsMw[(bus, t)]);
            foreach (var (name, line) in lines.Where(line => line.Key != lost))
            {
                var (from, to) = ((string)line["Source bus"], (string)line["Target bus"]);
                var flowMw = At(line["Susceptance (S)"], 0) * (angles[from] - (Linear)angles[to]);
                var limitMw = At(line[lost is null ? "Normal flow limit (MW)" : "Emergency flow limit (MW)"], t, Unlimited);
                model.Require(flowMw <= overloadsMw[name] + limitMw);
                model.Require(-1 * flowMw <= overloadsMw[name] + limitMw);
                (leftMw[from], leftMw[to]) = (leftMw[from] - flowMw, leftMw[to] + flowMw);
            }

            leftMw.Values.ToList().ForEach(mw => model.Require(mw.EqualTo(0)));
        }
    }
}

using Headroom.Grid.Imports;
using Headroom.Grid.Input;
using Headroom.Grid.Networks;
using Headroom.Grid.Pypsa;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Starter.Models;

/// <summary>Cuts a model down to one synchronous area, and gives its branches and links the form that a case has for them.</summary>
internal sealed class ModelNetwork(ModelDraft draft, Findings findings)
{
    private readonly PowerSystem system = draft.System;
    private readonly Network network = draft.System.Network;

    /// <param name="wanted">A bus of the area to keep.</param>
    /// <param name="optimum">The whole model's own schedule, or null if it has none.</param>
    public void KeepArea(string? wanted, Lazy<Schedule?> optimum)
    {
        var ties = PypsaGrid.Ties(network);
        network.Branches.Extract(branch => ties.Contains(branch.Id));
        network.Interfaces.Extract(limit => ties.Contains(limit.Branches[0].Branch));
        var buses = network.Buses.ToDictionary(bus => bus.Number);
        var ownMw = system.Loads.ToLookup(load => load.Bus, load => draft.Figures[load.Id].Max());
        var sharedMw = system.Loads.Count == 0 ? draft.LoadMw.Max() : 0;
        var areas = new SynchronousAreas(
            Islands.Of(buses.Keys, network.Branches), bus => ownMw[bus].Sum() + (buses[bus].LoadShare * sharedMw), bus => buses[bus].Name is [_, ..] name ? name : Show(bus));
        var kept = areas.Choose(network.Buses[0].Name.Length > 0 ? wanted : wanted?.TrimStart('b'), "--area", draft.Name, findings);
        foreach (var (index, link) in system.Links.Index().Where(link => link.Item.HasFromBus && kept.Contains(link.Item.FromBus) != kept.Contains(link.Item.ToBus)))
        {
            MakeInterconnector(link, kept.Contains(link.ToBus), optimum.Value?.Periods.Select(period => period.Links[index].PowerMw).ToArray());
        }

        if (kept.Count < buses.Count)
        {
            RemoveAllBut(kept);
        }
    }

    public void Convert()
    {
        foreach (var link in system.Links.Where(link => link.HasEfficiency))
        {
            var isLoss = link.Efficiency is > 0 and <= 1;
            draft.Note(!isLoss, "a link's efficiency above 1 is taken as 1", link.Id);
            draft.Note(isLoss && link is { Efficiency: < 1, MinMw: < 0 }, "a link loses power in both directions, where PyPSA has it gain backwards", link.Id);
            link.LossShare = isLoss ? 1 - link.Efficiency : 0;
            link.ClearEfficiency();
        }

        if (network.Branches.Where(branch => branch is { HasOverloadCostPerMwh: true, RatingMw: > 0 }).ToList() is [_, ..] priced)
        {
            system.OverloadCostPerMwh = priced.Max(branch => branch.OverloadCostPerMwh);
            draft.Note(priced.Exists(branch => branch.OverloadCostPerMwh < system.OverloadCostPerMwh), "every overload costs the highest of the lines' penalties", "overload_cost_per_mwh");
        }

        draft.Note(network.HasOutageRatingFactor, "a case holds flows after the loss of a line to a hard limit, so the contingencies are left out until you set", "line_outage_rating_factor");
        network.ClearOutageRatingFactor();
        RenameBranches();
    }

    private void MakeInterconnector(ControllableLink link, bool arrives, double[]? flowsMw)
    {
        var share = arrives ? link.Efficiency : -1;
        double[] Figure(string column, double own) => draft.Figures.Remove($"{link.Id}.{column}", out var values) ? values : [own];
        double[] endsMw = [share * Figure("min_mw", link.MinMw).Min(), share * Figure("max_mw", link.MaxMw).Max()];
        (link.ToBus, link.MinMw, link.MaxMw) = (arrives ? link.ToBus : link.FromBus, endsMw.Min() + 0.0, endsMw.Max() + 0.0);
        link.PricePerMwh = share == 0 ? 0 : (Figure("price_per_mwh", link.PricePerMwh).Average() / share) + 0.0;
        link.ClearFromBus();
        link.ClearEfficiency();
        link.ClearRampMwPerMin();
        link.ClearInitialMw();
        draft.Figures[link.Id] = flowsMw is null ? draft.Series(_ => 0) : Array.ConvertAll(flowsMw, mw => Math.Clamp(share * mw, link.MinMw, link.MaxMw) + 0.0);
        var source = flowsMw is null ? "0, since no schedule was found for the whole model" : "its flow in the whole model's optimum";
        draft.Note(true, $"a link to another area becomes an interconnector, which forecast.csv holds at {source}", link.Id);
    }

    private void RemoveAllBut(HashSet<int> kept)
    {
        draft.Forget(system.Resources().Where(resource => resource.Bus is { } bus && !kept.Contains(bus)).Select(resource => resource.Id).ToHashSet());
        network.Buses.Extract(bus => !kept.Contains(bus.Number));
        network.Branches.Extract(branch => !kept.Contains(branch.FromBus));
        system.Generators.Extract(unit => !kept.Contains(unit.Bus));
        system.Plants.Extract(plant => !kept.Contains(plant.Bus));
        system.Flexible.Extract(resource => !kept.Contains(resource.Bus));
        system.Links.Extract(link => !kept.Contains(link.ToBus));
        system.Loads.Extract(load => !kept.Contains(load.Bus));
        system.Reservoirs.Extract(water => !system.Generators.Any(unit => unit.Reservoir == water.Id));

        // Only PyPSA has several areas, and each of its loads has a series of its own.
        draft.LoadMw = [.. draft.LoadMw.Select((_, t) => system.Loads.Sum(load => draft.Figures[load.Id][t]))];
        network.Buses[0].LoadShare = 1;
    }

    // A network file names a branch by its buses, and a rule may name a branch.
    private void RenameBranches()
    {
        var circuits = new Dictionary<(int, int), int>();
        foreach (var branch in network.Branches)
        {
            var circuit = circuits[(branch.FromBus, branch.ToBus)] = circuits.GetValueOrDefault((branch.FromBus, branch.ToBus)) + 1;
            var id = FormattableString.Invariant($"{branch.FromBus}-{branch.ToBus}{(circuit > 1 ? $"#{circuit}" : "")}");
            foreach (var rule in system.Rules.Where(rule => rule.Id == $"{branch.Id} forward" || rule.Id == $"{branch.Id} back"))
            {
                rule.Rule = rule.Rule.Replace(PypsaModel.Quoted(branch.Id), PypsaModel.Quoted(id), StringComparison.Ordinal);
            }

            branch.Id = id;
        }
    }
}

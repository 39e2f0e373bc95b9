using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>The buses, loads, lines and contingencies of a UnitCommitment.jl instance.</summary>
internal sealed class UcjlNetwork
{
    private const double UsualFlowPenalty = 5000;

    // The public instances share one load among their buses, and round each part to five decimals.
    private const double RoundingMw = 2e-5;

    private readonly UcjlSteps steps;
    private readonly List<(string Id, JsonSection Section)> buses;
    private readonly Dictionary<string, int> numberOfBus;

    public UcjlNetwork(JsonSection root, UcjlSteps steps)
    {
        this.steps = steps;
        root.Require("Buses");
        buses = [.. InstanceParts.Members(root, "Buses", exactKeys: true)];
        var named = buses.ConvertAll(bus => int.TryParse(bus.Id.TrimStart('b'), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0);
        var numbers = !named.Contains(0) && named.Distinct().Count() == named.Count ? named : Enumerable.Range(1, buses.Count);
        numberOfBus = buses.Select(bus => bus.Id).Zip(numbers).ToDictionary();
    }

    public int BusOf(JsonSection section, string key = "Bus")
    {
        var name = section.Require(key) ? section.OptionalText(key) : null;
        if (name is not null && !numberOfBus.ContainsKey(name))
        {
            section.Problem(key, $"{Wording.Quote(name)} is not among the buses");
        }

        return numberOfBus.GetValueOrDefault(name ?? "");
    }

    /// <summary>Without lines, all buses count as one.</summary>
    public void AddTo(PowerSystem system, JsonSection root)
    {
        var loadsMw = buses.ConvertAll(bus => steps.Series(bus.Section, "Load (MW)"));
        foreach (var (t, period) in steps.Day.Periods.Index())
        {
            period.LoadMw = loadsMw.Sum(ofBus => ofBus[t]);
        }

        var branches = InstanceParts.Members(root, "Transmission lines", exactKeys: true).Select(line => Branch(line.Id, line.Section)).ToList();
        var lost = LostLines(root, branches);
        if (branches.Count == 0 || buses.Count == 0)
        {
            return;
        }

        system.Network = new Network { BaseMva = 100, Branches = { branches } };
        ShareLoads(system, loadsMw);
        if (lost.Count > 0 && branches.Exists(branch => branch.OutageRatingMw > 0))
        {
            system.Network.OutageRatingFactor = 1;
            branches.ForEach(branch => branch.Contingency = lost.Contains(branch.Id));
        }
    }

    private static HashSet<string> LostLines(JsonSection root, List<Branch> branches)
    {
        var (ids, lost) = (branches.Select(branch => branch.Id).ToHashSet(), new HashSet<string>());
        foreach (var (_, contingency) in InstanceParts.Members(root, "Contingencies", exactKeys: true))
        {
            var lines = contingency.Texts("Affected lines");
            if (contingency.Texts("Affected generators").Count + contingency.Texts("Affected units").Count > 0 || lines.Count > 1)
            {
                contingency.Problem("Affected lines", "only the loss of one line is modelled, and not that of several, or of a generator");
            }

            foreach (var unknown in lines.Where(line => !ids.Contains(line)))
            {
                contingency.Problem("Affected lines", $"{Wording.Quote(unknown)} is not among the transmission lines");
            }

            lost.UnionWith(lines);
        }

        return lost;
    }

    // Flows follow from the susceptance alone.
    private Branch Branch(string id, JsonSection line)
    {
        line.OptionalNumber("Reactance (ohms)");
        return new Branch
        {
            Id = id,
            FromBus = BusOf(line, "Source bus"),
            ToBus = BusOf(line, "Target bus"),
            ReactancePu = 1 / line.Number("Susceptance (S)"),
            Tap = 1,
            RatingMw = LimitMw("Normal flow limit (MW)"),
            OutageRatingMw = LimitMw("Emergency flow limit (MW)"),
            OverloadCostPerMwh = steps.PerHour * (steps.Constant(line, "Flow limit penalty ($/MW)") ?? UsualFlowPenalty),
        };

        // A rating of 0 means none.
        double LimitMw(string key) => steps.Constant(line, key) is { } mw ? (mw == 0 ? double.Epsilon : mw) : 0;
    }

    private void ShareLoads(PowerSystem system, List<double[]> loadsMw)
    {
        var periods = steps.Day.Periods;
        var totalMw = periods.Sum(period => period.LoadMw);
        var shares = loadsMw.ConvertAll(ofBus => totalMw > 0 ? ofBus.Sum() / totalMw : 1.0 / buses.Count);
        system.Network.Buses.Add(buses.Zip(shares, (bus, share) => new Bus { Number = numberOfBus[bus.Id], LoadShare = share }));
        if (loadsMw.Zip(shares).All(bus => bus.First.Zip(periods).All(load => Math.Abs(load.First - (bus.Second * load.Second.LoadMw)) <= RoundingMw)))
        {
            return;
        }

        foreach (var ((bus, _), ofBus) in buses.Zip(loadsMw).Where(bus => bus.Second.Any(mw => mw != 0)))
        {
            var load = new BusLoad { Id = $"load at {bus}", Bus = numberOfBus[bus] };
            system.Loads.Add(load);
            steps.Day.SetFigure(load.Id, ofBus);
        }
    }
}

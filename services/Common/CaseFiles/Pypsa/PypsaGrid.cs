using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Grid.Pypsa;

/// <summary>The buses, loads, lines and transformers of a PyPSA network.</summary>
internal sealed class PypsaGrid(PypsaModel model)
{
    // PyPSA's reactances are per unit of 1 MVA, and Headroom's usually of 100.
    private const double BaseMva = 100;
    private const double LeastReactancePu = 1e-7;
    private const string TiePrefix = "tie to ";

    private readonly List<PypsaComponent> buses = model.All("buses");
    private readonly Network network = new() { BaseMva = BaseMva };

    /// <summary>The ids of the branches that stand for no equipment, and only make one network of several.</summary>
    public static HashSet<string> Ties(Network network) =>
    [
        .. network.Interfaces
            .Where(limit => limit is { HasMinMw: true, MinMw: 0, HasMaxMw: true, MaxMw: 0, Branches.Count: 1 })
            .Select(limit => limit.Branches[0].Branch)
            .Where(id => id.StartsWith(TiePrefix, StringComparison.Ordinal)),
    ];

    public void Add()
    {
        model.System.Network = network;
        network.Buses.Add(buses.Select((bus, index) => new Bus { Number = index + 1, Name = bus.Name, LoadShare = index == 0 ? 1 : 0 }));
        var types = new Dictionary<string, (double ROhmPerKm, double XOhmPerKm)>(StandardLineTypes.All);
        model.All("line_types").ForEach(type => types[type.Name] = (type.Number("r_per_length", 0), type.Number("x_per_length", 0)));
        model.All("lines").ForEach(line => AddBranch(line, "line", LineImpedancePu(line, types)));
        model.All("transformers").ForEach(transformer => AddBranch(transformer, "transformer", TransformerImpedancePu(transformer)));
        AddLoads();
        model.Findings.ThrowIfAny();
        TieIslands();
    }

    private static double TransformerImpedancePu(PypsaComponent transformer)
    {
        if (transformer.Text("type").Length > 0)
        {
            transformer.Problem("type", "has a standard type, which is not read for a transformer. Call calculate_dependent_values() in PyPSA, and then clear the type");
        }

        if (transformer.Number("phase_shift", 0) != 0)
        {
            transformer.Warn("phase_shift", "is left out, as in the optimisation of PyPSA 1.1");
        }

        return transformer.Number("x", 0) / transformer.Number("s_nom", 0) * transformer.Number("tap_ratio", 1);
    }

    // On a DC bus, flows follow the resistance.
    private double LineImpedancePu(PypsaComponent line, Dictionary<string, (double ROhmPerKm, double XOhmPerKm)> types)
    {
        var bus = buses.ElementAtOrDefault(model.BusOf(line, "bus0") - 1);
        var (rOhm, xOhm, km) = (line.Number("r", 0), line.Number("x", 0), line.Number("length", 0) / line.Number("num_parallel", 1));
        if (types.TryGetValue(line.Text("type"), out var type))
        {
            (rOhm, xOhm) = (type.ROhmPerKm * km, type.XOhmPerKm * km);
        }
        else if (line.Text("type").Length > 0)
        {
            line.Problem("type", $"has the unknown type {Wording.Quote(line.Text("type"))}{Names.Suggestion(line.Text("type"), types.Keys)}");
        }

        return (bus?.Text("carrier", "AC") == "AC" ? xOhm : rOhm) / Math.Pow(bus?.Number("v_nom", 1) ?? 1, 2);
    }

    private void AddBranch(PypsaComponent component, string kind, double impedancePu)
    {
        var isActive = component.Flag("active", absent: true);
        if (!isActive)
        {
            component.Warn("active", $"as in PyPSA 1.1, an inactive {kind} carries nothing but still holds its two ends at one angle. For an outage, remove its row");
        }

        var sizeMw = isActive ? component.Size("s_nom") : 0;
        var limitsMw = Array.ConvertAll(component.Series("s_max_pu", 1), share => share * sizeMw);
        if (!double.IsFinite(impedancePu) || impedancePu == 0)
        {
            component.Warn("x", impedancePu == 0 ? "an impedance of 0 counts as a very small one" : "a branch of infinite impedance carries nothing, and is left out");
        }

        if (!double.IsFinite(impedancePu))
        {
            return;
        }

        // A rating of 0 means none.
        var id = model.NewId(component.Name, kind);
        network.Branches.Add(new Branch
        {
            Id = id,
            FromBus = model.BusOf(component, "bus0"),
            ToBus = model.BusOf(component, "bus1"),
            ReactancePu = impedancePu == 0 ? LeastReactancePu : BaseMva * impedancePu,
            Tap = 1,
            RatingMw = limitsMw.Max() == 0 ? double.Epsilon : limitsMw.Max(),
        });
        if (limitsMw.Min() < limitsMw.Max())
        {
            var (flow, limit) = ($"flow({PypsaModel.Quoted(id)})", model.Input(FormattableString.Invariant($"limit_{network.Branches.Count}_mw"), limitsMw));
            model.System.Rules.Add([new OperatingRule { Id = $"{id} forward", Rule = $"{flow} <= {limit}" }, new OperatingRule { Id = $"{id} back", Rule = $"{flow} + {limit} >= 0" }]);
        }
    }

    // What a bus's loads give in all is a fixed injection, so that no load is negative.
    private void AddLoads()
    {
        foreach (var atBus in model.Active("loads").GroupBy(load => model.BusOf(load)).Where(atBus => atBus.Key > 0))
        {
            var loadMw = new double[model.Day.Periods.Count];
            foreach (var load in atBus)
            {
                // PyPSA 1.1 passes over a load's sign, against its own manual.
                load.Refuse("sign", -1, "a sign other than -1");
                var values = load.SeriesWithGaps("p_set", 0);
                values.Index().ToList().ForEach(value => loadMw[value.Index] += double.IsNaN(value.Item) ? 0 : value.Item);
                if (Array.Exists(values, double.IsNaN))
                {
                    load.Warn("p_set", "a gap in a series counts as 0, as in PyPSA");
                }
            }

            var own = new BusLoad { Id = model.NewId($"load at {buses[atBus.Key - 1].Name}", "load"), Bus = atBus.Key };
            model.System.Loads.Add(own);
            foreach (var (period, mw) in model.Day.Periods.Zip(loadMw))
            {
                period.LoadMw += period.Figures[own.Id] = Math.Max(mw, 0);
            }

            if (loadMw.Min() < 0)
            {
                var givenMw = Array.ConvertAll(loadMw, mw => Math.Max(-mw, 0));
                model.System.AddPlant(model.Day, new Plant { Id = model.NewId($"negative {own.Id}", "load"), Bus = own.Bus }, givenMw, givenMw);
            }
        }
    }

    // A tie that may carry nothing gives an island a balance and a price of its own, and leaves one network to solve.
    private void TieIslands()
    {
        var islands = Islands.Of(network.Buses.Select(bus => bus.Number), network.Branches).Select(island => island.Min()).Order();
        foreach (var first in islands.Skip(1))
        {
            var tie = new Branch { Id = model.NewId(TiePrefix + buses[first - 1].Name, "tie"), FromBus = 1, ToBus = first, ReactancePu = 1, Tap = 1 };
            var id = model.NewId($"balance at {buses[first - 1].Name}", "tie");
            network.Branches.Add(tie);
            network.Interfaces.Add(new FlowInterface { Id = id, Branches = { new InterfaceBranch { Branch = tie.Id } }, MinMw = 0, MaxMw = 0 });
        }
    }
}

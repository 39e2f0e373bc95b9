using System.Globalization;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Pypsa;

/// <summary>Limits on sums over all snapshots, as rules: on a generator's energy, and on primary energy such as CO2.</summary>
/// <param name="model">The network.</param>
/// <param name="generators">Each with its id.</param>
internal sealed class PypsaTotals(PypsaModel model, List<(PypsaComponent Generator, string Id)> generators)
{
    private string Weight => field ??= model.Input("generator_weighting", model.GeneratorWeights.Select(weight => weight / model.PeriodHours));

    public void Add()
    {
        foreach (var (generator, id) in generators)
        {
            var energy = $"power({PypsaModel.Quoted(id)}) / ({Number(generator.Number("sign", 1))})";
            AddRule($"e_sum_min of {id}", energy, ">=", generator.Number("e_sum_min", double.NegativeInfinity));
            AddRule($"e_sum_max of {id}", energy, "<=", generator.Number("e_sum_max", double.PositiveInfinity));
        }

        model.All("global_constraints").ForEach(AddGlobal);
    }

    private static string Number(double value) => value.ToString("0.#################", CultureInfo.InvariantCulture);

    private void AddRule(string id, string term, string relation, double limit)
    {
        if (double.IsFinite(limit))
        {
            model.System.Rules.Add(new OperatingRule { Id = id, Rule = $"{Weight} * {term} {relation} {Number(limit)}", Over = RuleSpan.Day });
        }
    }

    private void AddGlobal(PypsaComponent constraint)
    {
        var (type, sense) = (constraint.Text("type", "primary_energy"), constraint.Text("sense", "=="));
        if (type is "transmission_volume_expansion_limit" or "transmission_expansion_cost_limit" or "tech_capacity_expansion_limit")
        {
            constraint.Warn("type", "limits on expansion are left out, since every size is fixed");
        }
        else if (type != "primary_energy" || sense is not ("<=" or ">=" or "=="))
        {
            constraint.Problem("type", $"is a limit of the type {Wording.Quote(type)} and the sense {Wording.Quote(sense)}, which is not modelled");
        }
        else
        {
            AddPrimaryEnergy(constraint, sense == "==" ? "=" : sense);
        }
    }

    private void AddPrimaryEnergy(PypsaComponent constraint, string relation)
    {
        var attribute = constraint.Text("carrier_attribute", "co2_emissions");
        var perMwh = model.All("carriers").DistinctBy(carrier => carrier.Name).ToDictionary(carrier => carrier.Name, carrier => carrier.Number(attribute, 0));
        RefuseStores(perMwh, constraint.Name);
        var group = FormattableString.Invariant($"counted_{model.System.Rules.Count + 1}");
        var members = generators.FindAll(each => perMwh.GetValueOrDefault(each.Generator.Text("carrier")) != 0).ConvertAll(each => new GroupMember
        {
            Id = group,
            Resource = each.Id,
            Weight = perMwh[each.Generator.Text("carrier")] / each.Generator.Constant("efficiency", 1) / each.Generator.Number("sign", 1),
        });
        model.System.Groups.Add(members);
        AddRule(constraint.Name, $"power({group})", relation, members.Count > 0 ? constraint.Number("constant", 0) : double.NaN);
    }

    // A store without a carrier has its bus's.
    private void RefuseStores(Dictionary<string, double> perMwh, string limit)
    {
        var carrierOfBus = model.All("buses").DistinctBy(bus => bus.Name).ToDictionary(bus => bus.Name, bus => bus.Text("carrier", "AC"));
        var counted = model.Active("storage_units").Where(unit => !unit.Flag("cyclic_state_of_charge")).Select(unit => (Store: unit, Carrier: unit.Text("carrier")))
            .Concat(model.Active("stores").Where(store => !store.Flag("e_cyclic")).Select(store => (store, store.Text("carrier", carrierOfBus.GetValueOrDefault(store.Text("bus"), "")))));
        foreach (var (store, _) in counted.Where(each => perMwh.GetValueOrDefault(each.Item2) != 0))
        {
            store.Problem("carrier", $"has a level that counts in the limit {Wording.Quote(limit)}, which is not modelled");
        }
    }
}

using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Pypsa;

/// <summary>Reads a PyPSA network as the problem that PyPSA 1.1 would solve. What is not modelled is refused by name.</summary>
internal static class PypsaReader
{
    private static readonly Version NewestKnown = new(1, 1);
    private static readonly string[] NotModelled = ["scenarios", "scenario", "processes"];

    // PyPSA's optimisation makes no use of these, or they have been read.
    private static readonly string[] KnownLists =
    [
        "network", "snapshots", "investment_periods", "shapes", "sub_networks", "shunt_impedances", "line_types", "transformer_types",
        "buses", "carriers", "loads", "lines", "transformers", "generators", "links", "storage_units", "stores", "global_constraints",
    ];

    public static bool IsNamed(string path) => Directory.Exists(path) || path.EndsWith(".nc", StringComparison.OrdinalIgnoreCase);

    /// <returns>With the carrier of each generator, by its id.</returns>
    public static (PowerSystem System, Day Day, Dictionary<string, string> Carriers) Read(string path, string name, bool isWeighted, Findings findings)
    {
        var tables = findings.Attempt(name, () => Directory.Exists(path) ? PypsaFolder.Read(path, findings) : PypsaNetCdf.Read(path));
        findings.ThrowIfAny();
        CheckLists(tables!, name, findings);

        var model = new PypsaModel(tables!, isWeighted, findings);
        var generators = new PypsaGenerators(model).Add();
        new PypsaStores(model).Add();
        PypsaLinks.Add(model);
        new PypsaGrid(model).Add();
        new PypsaTotals(model, generators).Add();
        InstanceParts.Check(model.System, model.Day, name, findings);
        return (model.System, model.Day, generators.ToDictionary(each => each.Id, each => each.Generator.Text("carrier")));
    }

    private static void CheckLists(Dictionary<string, PypsaTable> tables, string name, Findings findings)
    {
        if (tables.GetValueOrDefault("buses") is not { Names.Count: > 0 })
        {
            findings.Problem(name, "has no buses, so it is no network that PyPSA has exported. For a case folder, use 'headroom run'");
        }

        foreach (var (list, table) in tables.Where(table => table.Value.Names.Count > 0 && !KnownLists.Contains(table.Key)))
        {
            if (NotModelled.Contains(list))
            {
                findings.Problem(table.File, "this kind of component is not modelled");
            }
            else
            {
                findings.Warn(table.File, "is no table of PyPSA's, and is not read");
            }
        }

        foreach (var (table, attribute, series) in tables.Values.SelectMany(table => table.Series.Select(series => (table, series.Key, series.Value))))
        {
            if (series.Keys.Except(table.Names).ToList() is [_, ..] strays)
            {
                findings.Warn(table.File, 0, attribute, $"the series of {Wording.List(strays)} belong to no component, and are not read");
            }
        }

        var stated = tables.GetValueOrDefault("network")?.Statics.GetValueOrDefault("pypsa_version")?.FirstOrDefault() ?? "";
        if (Version.TryParse(string.Join('.', stated.Split('.').Take(2)), out var version) && version > NewestKnown)
        {
            findings.Warn(name, $"is from PyPSA {stated}. An attribute that PyPSA {NewestKnown} does not have is not read");
        }

        findings.ThrowIfAny();
    }
}

namespace Headroom.Grid.Writing.Pypsa;

/// <summary>One list of PyPSA's components, such as the generators. An attribute that is an array is a series, and has a file of its own.</summary>
internal sealed class PypsaList(string list)
{
    private static readonly string[] ReadAsMissing = ["NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan", "None"];

    private readonly List<(string Name, Dictionary<string, object> Attributes)> components = [];

    public void Add(string name, Dictionary<string, object> attributes) => components.Add((Readable(name), attributes));

    public IEnumerable<(string Name, byte[] Content)> Files()
    {
        List<string> Names(bool areSeries) =>
            [.. components.SelectMany(component => component.Attributes).Where(attribute => attribute.Value is double[] == areSeries).Select(attribute => attribute.Key).Distinct()];
        var statics = Names(areSeries: false);
        var rows = components.Select(component => statics.Select(name => Cell(component.Attributes.GetValueOrDefault(name))).Prepend(component.Name));
        return components.Count == 0 ? [] : [($"{list}.csv", TableText.Of(statics.Prepend("name"), rows)), .. Names(areSeries: true).Select(SeriesFile)];
    }

    // pandas would take a bus named NA for a gap.
    private static string Readable(string name) => ReadAsMissing.Contains(name) ? $"{name}_" : name;

    private static object? Cell(object? value) => value switch { double[] => null, bool flag => flag ? "True" : "False", string name => Readable(name), _ => value };

    // PyPSA numbers the rows of a series as those of its snapshots.
    private (string, byte[]) SeriesFile(string attribute)
    {
        var series = components.Select(component => (component.Name, Values: component.Attributes.GetValueOrDefault(attribute) as double[])).Where(each => each.Values is not null).ToList();
        var rows = series[0].Values!.Select((_, t) => series.Select(object? (each) => each.Values![t]).Prepend(t));
        return ($"{list}-{attribute}.csv", TableText.Of(series.Select(each => each.Name).Prepend(""), rows));
    }
}

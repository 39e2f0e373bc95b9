using System.Globalization;
using Headroom.Grid.Input;
using Headroom.V1;
using PureHDF;
using PureHDF.VOL.Native;

namespace Headroom.Grid.Pypsa;

/// <summary>The tables of a netCDF-4 file that PyPSA has exported: LIST_i for names, LIST_ATTRIBUTE for static attributes, and LIST_t_ATTRIBUTE for series.</summary>
internal sealed class PypsaNetCdf
{
    private const string Index = "_i";

    private readonly string name;
    private readonly Dictionary<string, IH5Dataset> variables;
    private double valueCount;

    private PypsaNetCdf(string name, IH5Group file) => (this.name, variables) = (name, file.Children().OfType<IH5Dataset>().ToDictionary(variable => variable.Name));

    public static Dictionary<string, PypsaTable> Read(string path)
    {
        var name = Path.GetFileName(path);
        FileSize.Check(path, name, Limits.UnpackedWorkbookBytes);
        try
        {
            using var stream = TextFile.OpenBytes(path);
            using var file = H5File.Open(stream);
            return new PypsaNetCdf(name, file).Tables(file);
        }
        catch (Exception error) when (error is not (InputException or UnauthorizedAccessException))
        {
            // The library reports damage with many kinds of exception, the plainest among them.
            throw new InputException(name, $"is not a whole netCDF-4 file: {error.Message}");
        }
    }

    private static string Text(double value) => double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture).Replace("Infinity", "inf", StringComparison.Ordinal);

    private static string AttributeText(IH5Attribute attribute) =>
        attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength ? attribute.Read<string[]>().FirstOrDefault() ?? "" : "";

    private Dictionary<string, PypsaTable> Tables(NativeFile file)
    {
        var version = file.AttributeExists("network_pypsa_version") ? AttributeText(file.Attribute("network_pypsa_version")) : "";
        var tables = new Dictionary<string, PypsaTable> { ["network"] = new(name, [""]) { Statics = { ["pypsa_version"] = [version] } } };
        var indices = variables.Keys.Where(key => key.EndsWith(Index, StringComparison.Ordinal) && !key.Contains("_t_", StringComparison.Ordinal)).Select(key => (List: key[..^Index.Length], Key: key));
        foreach (var (list, index) in indices.Concat(variables.Keys.Intersect(["snapshots", "scenarios", "scenario"]).Select(key => (key, key))))
        {
            var table = tables[list] = new PypsaTable($"{name}, {list}", Texts(variables[index]));
            foreach (var key in variables.Keys.Where(key => key.StartsWith($"{list}_", StringComparison.Ordinal) && !key.EndsWith(Index, StringComparison.Ordinal)))
            {
                Add(table, key[(list.Length + 1)..], key);
            }
        }

        return tables;
    }

    private void Add(PypsaTable table, string attribute, string key)
    {
        if (!attribute.StartsWith("t_", StringComparison.Ordinal) || !variables.TryGetValue(key + Index, out var index))
        {
            var cells = Texts(variables[key]);
            table.Statics[attribute] = cells.Length == table.Names.Count ? cells : throw new InputException(name, $"{key} does not have one value for each component, as with scenarios");
            return;
        }

        var (names, values) = (Texts(index), Numbers(variables[key]));
        var snapshots = (int)(variables.GetValueOrDefault("snapshots")?.Space.Dimensions[0] ?? 1);
        if (values.Length != names.Length * snapshots)
        {
            throw new InputException(name, $"{key} does not have one value for each snapshot and component");
        }

        table.Series[attribute[2..]] = names.Index().ToDictionary(column => column.Item, column => Enumerable.Range(0, snapshots).Select(t => values[(t * names.Length) + column.Index]).ToArray());
    }

    private string[] Texts(IH5Dataset variable)
    {
        if (variable.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
        {
            return Count(variable) == 0 ? [] : Array.ConvertAll(variable.Read<string?[]>(), text => text ?? "");
        }

        var units = variable.AttributeExists("units") ? AttributeText(variable.Attribute("units")).Split(" since ") : [];
        double? unitS = units is [var unit, _] ? unit switch { "days" => 86400, "hours" => 3600, "minutes" => 60, "seconds" => 1, _ => null } : null;
        return unitS is not null && DateTimeOffset.TryParse(units[1], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var origin)
            ? Array.ConvertAll(Numbers(variable), count => origin.AddSeconds(count * unitS.Value).ToString("O", CultureInfo.InvariantCulture))
            : Array.ConvertAll(Numbers(variable), Text);
    }

    private double[] Numbers(IH5Dataset variable) => (Count(variable), variable.Type.Class, variable.Type.Size) switch
    {
        (0, _, _) => [],
        (_, H5DataTypeClass.FloatingPoint, 8) => variable.Read<double[]>(),
        (_, H5DataTypeClass.FloatingPoint, 4) => Array.ConvertAll(variable.Read<float[]>(), value => (double)value),
        (_, H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(variable.Read<long[]>(), value => (double)value),
        (_, H5DataTypeClass.FixedPoint, 4) => Array.ConvertAll(variable.Read<int[]>(), value => (double)value),
        (_, H5DataTypeClass.FixedPoint, 2) => Array.ConvertAll(variable.Read<short[]>(), value => (double)value),
        (_, H5DataTypeClass.FixedPoint, 1) => Array.ConvertAll(variable.Read<sbyte[]>(), value => (double)value),
        _ => throw new InputException(name, $"{variable.Name} does not hold numbers"),
    };

    // A small file may state a vast array, so sizes are added up before anything is read.
    private double Count(IH5Dataset variable)
    {
        var count = variable.Space.Dimensions.Aggregate(1.0, (product, length) => product * length);
        valueCount += count;
        return valueCount <= Limits.SeriesValues ? count : throw new InputException(name, $"holds more than the limit of {Wording.Count(Limits.SeriesValues, "value")}");
    }
}

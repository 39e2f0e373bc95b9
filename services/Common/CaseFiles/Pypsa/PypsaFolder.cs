using System.Globalization;
using Headroom.Grid.Input;
using Headroom.Grid.Tables;

namespace Headroom.Grid.Pypsa;

/// <summary>The tables of a folder that PyPSA has exported: LIST.csv for static attributes, and LIST-ATTRIBUTE.csv for series.</summary>
internal static class PypsaFolder
{
    public static Dictionary<string, PypsaTable> Read(string folder, Findings findings)
    {
        var files = Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal).ToLookup(path => Path.GetFileName(path).Contains('-', StringComparison.Ordinal));
        var tables = new Dictionary<string, PypsaTable>();
        foreach (var path in files[false])
        {
            if (findings.Attempt(Path.GetFileName(path), () => Table(path, findings)) is { } table)
            {
                tables[Path.GetFileNameWithoutExtension(path)] = table;
            }
        }

        findings.ThrowIfAny();
        var snapshots = tables.GetValueOrDefault("snapshots");
        foreach (var path in files[true])
        {
            var (name, parts) = (Path.GetFileName(path), Path.GetFileNameWithoutExtension(path).Split('-', 2));
            if (!tables.TryGetValue(parts[0], out var table))
            {
                findings.Warn(name, $"is not read, since there is no {parts[0]}.csv");
            }
            else if (findings.Attempt(name, () => Series(path, snapshots, findings)) is { } series)
            {
                table.Series[parts[1]] = series;
            }
        }

        findings.ThrowIfAny();
        return tables;
    }

    // The first column names the components, whatever its heading.
    private static PypsaTable Table(string path, Findings findings)
    {
        var name = Path.GetFileName(path);
        using var rows = Open(path, Limits.TableBytes, findings);
        var header = Header(rows, name);
        var cells = new List<(int Row, string[] Cells)>();
        while (Next(rows, header, name))
        {
            cells.Add((rows.Row, rows.Cells()));
        }

        if (header[0] != "name" && cells.Find(row => row.Cells[0] == "name") is { Cells: not null } lower)
        {
            throw Findings.Refusal(name, lower.Row, "", "looks like the header, which must be the first row");
        }

        var table = new PypsaTable(name, cells.ConvertAll(row => row.Cells[0])) { Rows = cells.ConvertAll(row => row.Row) };
        foreach (var (column, attribute) in header.Index().Skip(1))
        {
            table.Statics[attribute] = [.. cells.Select(row => row.Cells[column])];
        }

        return table;
    }

    private static Dictionary<string, double[]> Series(string path, PypsaTable? snapshots, Findings findings)
    {
        var (name, count) = (Path.GetFileName(path), snapshots?.Names.Count ?? 1);
        using var rows = Open(path, Limits.InstanceBytes, findings);
        var header = Header(rows, name);
        var columns = Array.ConvertAll(header, _ => new List<double>());
        for (var t = 0; Next(rows, header, name); t++)
        {
            string?[] labels = [snapshots?.Names.ElementAtOrDefault(t), snapshots?.Statics.GetValueOrDefault("snapshot")?.ElementAtOrDefault(t), t.ToString(CultureInfo.InvariantCulture)];
            if (t >= count || (snapshots is not null && !labels.Contains(rows[0].ToString())))
            {
                throw Findings.Refusal(name, rows.Row, "", $"{Wording.Quote(rows[0])} is not the next snapshot of snapshots.csv");
            }

            for (var column = 1; column < header.Length; column++)
            {
                columns[column].Add(PypsaComponent.Parse(rows[column]) ?? throw Findings.Refusal(name, rows.Row, header[column], $"must be a number, not {Wording.Quote(rows[column])}"));
            }
        }

        return header.Length == 1 || columns[^1].Count == count
            ? header.Zip(columns).Skip(1).ToDictionary(column => column.First, column => column.Second.ToArray())
            : throw Findings.Refusal(name, 0, "", $"has {Wording.Count(columns[^1].Count, "row")}, but the network has {Wording.Count(count, "snapshot")}");
    }

    private static DelimitedRows Open(string path, long mostBytes, Findings findings)
    {
        var name = Path.GetFileName(path);
        FileSize.Check(path, name, mostBytes);
        return new DelimitedRows(path, name, TextFile.Detect(path, name, stated: null, findings, hasSetting: false), ',');
    }

    private static string[] Header(DelimitedRows rows, string name)
    {
        var header = rows.Next() ? rows.Cells() : [""];
        if (header is [var only] && only.AsSpan().ContainsAny(';', '\t'))
        {
            throw Findings.Refusal(name, rows.Row, "", "its cells must be parted by commas, as PyPSA writes them");
        }

        return header.CountBy(heading => heading).FirstOrDefault(heading => heading.Value > 1) is { Key: { } twice }
            ? throw Findings.Refusal(name, rows.Row, twice, "is given twice")
            : header;
    }

    private static bool Next(DelimitedRows rows, string[] header, string name) => rows.Next() && (rows.Count == header.Length
        ? true
        : throw Findings.Refusal(name, rows.Row, "", $"has {Wording.Count(rows.Count, "cell")}, but the header has {header.Length}"));
}

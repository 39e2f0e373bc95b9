using System.Text.Json.Nodes;
using Headroom.Reporting;

namespace Headroom.Cli.Tables;

/// <param name="Key">Its name in files.</param>
/// <param name="Title">Its name for people.</param>
/// <param name="Cells">Each a string, a double or null.</param>
internal sealed record StudyColumn(string Key, string Title, IReadOnlyList<object?> Cells, int Decimals = 0, bool IsShare = false)
{
    public IEnumerable<double> Numbers => Cells.Select(cell => cell as double? ?? double.NaN);

    public string Show(int row) => Cells[row] as string
        ?? (IsShare ? Figures.Percent(Cells[row] as double?, Decimals - 2) : Figures.Grouped(Cells[row] as double?, Decimals));
}

/// <summary>A table of the study, defined once for its CSV file, its JSON, the report and the terminal.</summary>
internal sealed record StudyTable(string Name, string Caption, IReadOnlyList<StudyColumn> Columns)
{
    public IEnumerable<int> Rows => Enumerable.Range(0, Columns[0].Cells.Count);

    public StudyColumn this[string key] => Columns.Single(column => column.Key == key);

    public byte[] ToCsv()
    {
        var csv = new CsvTable([.. Columns.Select(column => column.Key)]);
        foreach (var row in Rows)
        {
            csv.Add([.. Columns.Select(column =>
                column.Cells[row] is string text ? CsvCell.Text(text) : CsvCell.Number(column.Cells[row] as double?, column.Decimals))]);
        }

        return csv.ToBytes();
    }

    public JsonArray ToJson() =>
    [
        .. Rows.Select(row => new JsonObject(Columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Key, column.Cells[row] switch
        {
            string text => text,
            double number when double.IsFinite(number) => Math.Round(number, column.Decimals),
            _ => null,
        })))),
    ];

    /// <summary>A line for each column, which suits a table of few rows.</summary>
    public string[][] Transposed() => [.. Columns.Select(column => (string[])[column.Title, .. Rows.Select(column.Show)])];
}

/// <summary>Makes columns from a list with an item for each row.</summary>
internal sealed class ColumnsOf<T>(IReadOnlyList<T> rows)
{
    public StudyColumn Text(string key, string title, Func<T, string> cell) => new(key, title, [.. rows.Select(cell)]);

    public StudyColumn Number(string key, string title, Func<T, double?> cell, int decimals = 0) =>
        new(key, title, [.. rows.Select(row => (object?)cell(row))], decimals);

    public StudyColumn Share(string key, string title, Func<T, double?> cell) => Number(key, title, cell, 4) with { IsShare = true };
}

namespace Headroom.Grid.Matpower;

/// <summary>The literal tables of a MATPOWER case, by field name: "bus", "branch", "gen", "gencost", "if.map".</summary>
internal sealed record MatpowerFile(string Name, IReadOnlyDictionary<string, List<MatpowerRow>> Fields)
{
    /// <summary>The fields that the file assigns and that are not read.</summary>
    public IReadOnlyCollection<string> OtherFields { get; init; } = [];

    public List<MatpowerRow> this[string field] => Fields.GetValueOrDefault(field) ?? [];
}

/// <summary>A row of a matrix or cell array, with the line on which it starts.</summary>
internal sealed record MatpowerRow(int Line, double[] Values, string[] Texts)
{
    /// <summary>A value by MATPOWER's own column number, which starts at 1. A column that the file leaves off reads as 0.</summary>
    public double this[int column] => column <= Values.Length ? Values[column - 1] : 0;
}

namespace Headroom.V1;

public sealed partial class InputProblem
{
    /// <summary>Such as "generators.csv, row 3, column min_mw: must not be negative".</summary>
    public string Describe()
    {
        var columnWord = File.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? "key" : "column";
        string[] parts = [File, Row > 0 ? $"row {Row}" : "", Column.Length > 0 ? $"{columnWord} {Column}" : ""];
        var place = string.Join(", ", parts.Where(part => part.Length > 0));
        return place.Length > 0 ? $"{place}: {Message}" : Message;
    }
}

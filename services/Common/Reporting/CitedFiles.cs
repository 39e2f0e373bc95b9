namespace Headroom.Reporting;

/// <summary>The result files to which a report sends its reader for the rows that it leaves out.</summary>
internal static class CitedFiles
{
    public const string Summary = "summary.json";
    public const string Changes = "changes.csv";
    public const string Binding = "binding.csv";
}

using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.WorkedDay;

/// <summary>Follows the page's commands once, and reads their files.</summary>
public sealed class WorkedDayRun : IAsyncLifetime
{
    internal const string Peak = "2025-03-12T18:00";
    internal const int MovedMw = 2;

    internal static string Docs { get; } = Path.Combine(Needs.RepositoryRoot, "docs");

    internal static string Page { get; } = File.ReadAllText(Path.Combine(Docs, "worked-day.md"));

    internal Workspace User { get; } = new();

    internal Case Case { get; } = CaseReader.Read(Path.Combine(Docs, "worked-day"));

    internal string Warnings { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Directory.CreateDirectory(User["docs/worked-day"]);
        foreach (var file in Directory.GetFiles(Path.Combine(Docs, "worked-day")))
        {
            File.Copy(file, User[$"docs/worked-day/{Path.GetFileName(file)}"]);
        }

        Warnings = (await User.RunAsync(Command("run"))).Errors;
        File.Copy(User["out/schedule.csv"], User["edited.csv"]);
        ChangeOutput("Diesel", -MovedMw);
        ChangeOutput("Gas", MovedMw);
        await User.RunAsync(Command("verify"), exitCode: 3);
    }

    public ValueTask DisposeAsync()
    {
        User.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>A column's values in the rows whose time starts so, and which hold the key in some cell.</summary>
    internal double[] Column(string file, string column, string key = null, string time = "2025-03-12") =>
    [
        .. User.Rows(file)
            .Where(row => row["time"].StartsWith(time, StringComparison.Ordinal) && (key is null || row.ContainsValue(key)))
            .Select(row => double.Parse(row[column], CultureInfo.InvariantCulture)),
    ];

    internal double AtPeak(string file, string column, string key = null) => Column(file, column, key, Peak).Single();

    internal Survivors Without(params string[] units) => new(Case.System, AtPeak("docs/worked-day/forecast.csv", "load_mw"), units);

    private static string Command(string name) => Regex.Match(Page, $"(?<=^headroom ){name} .*", RegexOptions.Multiline).Value;

    private void ChangeOutput(string unit, double byMw)
    {
        string RowStart(double mw) => FormattableString.Invariant($"{Peak}+00:00,{unit},1,{mw:F3},");
        var powerMw = AtPeak("out/schedule.csv", "power_mw", unit);
        User.Edit("edited.csv", RowStart(powerMw), RowStart(powerMw + byMw));
    }
}

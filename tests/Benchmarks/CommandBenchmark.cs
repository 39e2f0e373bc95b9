using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.Cli.Frame;
using Headroom.Reporting;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>The whole <c>run</c> command on an easy day of ieee118 whose planes are stored. Takes the path of a published <c>headroom</c>.</summary>
internal sealed class CommandBenchmark : IBenchmark
{
    private const int Runs = 5;
    private const double MostS = 3;

    public string Name => "command";

    public async Task<bool> RunAsync(string[] arguments)
    {
        using var folder = new TempFolder();
        await TimeAsync(arguments[0], folder, reserveMw: 150);
        var runs = new List<(double CommandS, double CommitmentS)>();
        for (var run = 1; run <= Runs; run++)
        {
            // Another reserve each time, so that the commitment is not reused.
            runs.Add(await TimeAsync(arguments[0], folder, reserveMw: 150 + run));
        }

        var median = runs.Order().ElementAt(Runs / 2);
        Console.WriteLine($"the command takes {median.CommandS:F1} s (at most {MostS}), of which the commitment takes {median.CommitmentS:F1} s");
        return median.CommandS <= MostS;
    }

    private static async Task<(double CommandS, double CommitmentS)> TimeAsync(string program, TempFolder folder, int reserveMw)
    {
        var reserve = reserveMw.ToString(CultureInfo.InvariantCulture);
        string[] day = [Needs.SharedData("cases/ieee118"), "--date", "2023-02-14", "--reserve-up", reserve, "--reserve-down", reserve];
        var watch = Stopwatch.StartNew();
        using var command = new ChildProcess(program, ["run", .. day, "--store", folder["store"], "--out", folder["out"]]);
        await command.ExitsAsync(ExitCodes.Success);
        var commandS = watch.Elapsed.TotalSeconds;
        var summary = JsonNode.Parse(await File.ReadAllTextAsync(folder[$"out/{ResultFiles.Summary}"]));
        return (commandS, (double)summary["seconds"][StageNames.Commitment]);
    }
}

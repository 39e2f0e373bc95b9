using System.Diagnostics;
using System.Text.Json.Nodes;
using Headroom.Cli.Commands;
using Headroom.Cli.Frame;
using Headroom.Reporting;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>Each stage's time and the peak memory of one whole run of ieee118, from an empty store. Takes a date.</summary>
internal sealed class StagesBenchmark : IBenchmark
{
    public string Name => "stages";

    public async Task<bool> RunAsync(string[] arguments)
    {
        using var folder = new TempFolder();
        var date = arguments.FirstOrDefault() ?? "2023-05-02";
        string[] run = ["run", Needs.SharedData("cases/ieee118"), "--date", date, "--store", folder["store"], "--out", folder["out"]];
        if (await CommandLineApp.RunAsync(run, [RunCommand.Create()]) != ExitCodes.Success)
        {
            return false;
        }

        var seconds = JsonNode.Parse(await File.ReadAllTextAsync(folder[$"out/{ResultFiles.Summary}"]))["seconds"];
        using var process = Process.GetCurrentProcess();
        (string Name, double Value, double Target, string Unit)[] figures =
        [
            ("forecast and reserve", (double)seconds[StageNames.Forecast] + (double)seconds[StageNames.Reserve], 30, "s"),
            ("MTDP training", (double)seconds[StageNames.Mtdp], 30, "s"),
            ("commitment", (double)seconds[StageNames.Commitment], 300, "s"),
            ("verification", (double)seconds[StageNames.Verification], 1, "s"),
            ("peak memory", process.PeakWorkingSet64 / 1e9, 2, "GB"),
        ];
        foreach (var (name, value, target, unit) in figures)
        {
            Console.WriteLine($"{name,-22}{value,8:F2} {unit,-3}(at most {target})");
        }

        Console.WriteLine($"{"processor time",-22}{process.TotalProcessorTime.TotalSeconds,8:F2} s");
        return figures.All(figure => figure.Value <= figure.Target);
    }
}

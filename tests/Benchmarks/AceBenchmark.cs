using System.Diagnostics;
using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.TestSupport;
using NodaTime;

namespace Headroom.Benchmarks;

/// <summary>Reads a case whose ACE is logged every 4 seconds, in local time: a quarter of a year, and then a whole one.</summary>
internal sealed class AceBenchmark : IBenchmark
{
    private const int RowsInAYear = 365 * 24 * 900;
    private const double MostSeconds = 15;
    private const double MostMegabytes = 500;
    private const double MostGrowth = 1.25;

    public string Name => "ace";

    public Task<bool> RunAsync(string[] arguments)
    {
        using var folder = new TempFolder();
        DemoCase.Write(folder.Path);
        var settings = File.ReadAllText(folder["case.json"]);
        File.WriteAllText(folder["case.json"], settings.Replace("\"format\": 1,", """
            "format": 1, "history": { "ace_mw": { "file": "ace.csv", "column": "ACE" } },
            """));

        // The year goes first, so that its figure includes compiling the code as a user's run does.
        var year = Measure(folder, RowsInAYear);
        var quarter = Measure(folder, RowsInAYear / 4);
        var growth = year / quarter / 4;
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        Console.WriteLine($"A row of the year costs {growth:F2} times one of the quarter (target {MostGrowth}).");
        Console.WriteLine($"Peak memory {megabytes:F0} MB (target {MostMegabytes}).");
        return Task.FromResult(year <= MostSeconds && megabytes <= MostMegabytes && growth <= MostGrowth);
    }

    private static double Measure(TempFolder folder, int rows)
    {
        var expectedMean = Write(folder["ace.csv"], rows);
        var (clock, processor) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var means = CaseReader.Read(folder.Path).History.AceMw.Where(mw => !double.IsNaN(mw)).ToList();
        var seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine($"{rows:N0} rows, {new FileInfo(folder["ace.csv"]).Length / 1e6:F0} MB: {seconds:F1} s "
            + $"({(Environment.CpuUsage.TotalTime - processor).TotalSeconds:F1} s of CPU; target for the year {MostSeconds} s)");
        return means.Count == rows / 225 && Math.Abs(means.Average() - expectedMean) < 1e-6
            ? seconds
            : throw new InvalidOperationException("The quarter-hours read are not those that were written.");
    }

    private static double Write(string path, int rows)
    {
        var (random, sum) = (new Random(1), 0.0);
        var time = DateTimeZoneProviders.Tzdb["Europe/Brussels"].AtStartOfDay(new LocalDate(2024, 6, 1));
        using var file = new StreamWriter(path);
        file.WriteLine("Timestamp,ACE,Quality");
        for (var row = 0; row < rows; row++, time = time.PlusSeconds(4))
        {
            var mw = Math.Round(200 * (random.NextDouble() - 0.5), 2);
            sum += mw;
            file.WriteLine($"{time.ToDateTimeUnspecified():s},{mw},GOOD");
        }

        return sum / rows;
    }
}

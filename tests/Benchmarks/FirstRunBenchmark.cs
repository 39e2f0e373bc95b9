using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.Cli.Commands;
using Headroom.Cli.Frame;
using Headroom.TestSupport;

namespace Headroom.Benchmarks;

/// <summary>
/// Runs <c>init --from</c> and then the command that it prints, for each public MATPOWER file that can be read.
/// Takes other files instead, or "random FIRST COUNT" for seeded small networks.
/// </summary>
internal sealed class FirstRunBenchmark : IBenchmark
{
    private const string Next = "Next: headroom ";

    public string Name => "first-run";

    public async Task<bool> RunAsync(string[] arguments)
    {
        using var grids = new TempFolder();
        IEnumerable<string> files = arguments switch
        {
            [] => Directory.GetFiles(Needs.SharedData("data/matpower"), "*.m").Order().Append(Needs.SharedData("faults/tight-first-run.m")),
            ["random", var first, var count] => Enumerable.Range(Number(first), Number(count)).Select(seed => Written(grids[$"random{seed}.m"], seed)),
            _ => arguments,
        };
        Console.WriteLine($"{"file",-20}{"init s",8}{"run s",8}{"Hz/s",6}{"nadir",7}{"rating",8}{"invented",10}  result");
        var allSecure = true;
        foreach (var file in files)
        {
            allSecure &= await FirstRunAsync(file);
        }

        return allSecure;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Written(string path, int seed)
    {
        File.WriteAllText(path, RandomGrid.Text(seed));
        return path;
    }

    private static async Task<bool> FirstRunAsync(string file)
    {
        using var folder = new TempFolder();
        var init = await CommandAsync(["init", folder["case"], "--from", file]);
        if (init.ExitCode == ExitCodes.BadInput)
        {
            Console.WriteLine($"{Path.GetFileName(file),-20}  refused: {init.Lines[0][..Math.Min(init.Lines[0].Length, 110)]}");
            return true;
        }

        var printed = init.Lines.Single(line => line.StartsWith(Next, StringComparison.Ordinal))[Next.Length..];
        var run = await CommandAsync([.. printed.Split(' '), "--store", folder["store"], "--out", folder["out"]]);
        var settings = JsonNode.Parse(await File.ReadAllTextAsync(folder["case/case.json"]));
        var frequency = settings["frequency"];
        var isSecure = run.ExitCode == ExitCodes.Success;
        Console.WriteLine($"{Path.GetFileName(file),-20}{init.Seconds,8:F1}{run.Seconds,8:F1}{frequency["max_rocof_hz_per_s"],6}"
            + $"{frequency["max_nadir_deviation_hz"],7}{settings["generator_outage_rating_factor"],8}"
            + $"{init.Lines.Count(line => line.Contains("is invented", StringComparison.Ordinal)),10}  {(isSecure ? "secure" : $"exit code {run.ExitCode}")}");
        return isSecure;
    }

    private static async Task<(int ExitCode, string[] Lines, double Seconds)> CommandAsync(string[] arguments)
    {
        var (output, errors) = (Console.Out, Console.Error);
        await using var printed = new StringWriter();
        var shared = TextWriter.Synchronized(printed);
        Console.SetOut(shared);
        Console.SetError(shared);
        try
        {
            var clock = Stopwatch.StartNew();
            var exitCode = await CommandLineApp.RunAsync(arguments, [InitCommand.Create(), RunCommand.Create()]);
            return (exitCode, printed.ToString().ReplaceLineEndings("\n").Split('\n'), clock.Elapsed.TotalSeconds);
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(errors);
        }
    }
}

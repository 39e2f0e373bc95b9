using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Cli;

/// <summary>A user's folder, with the tiny case in "tiny", in which the real command line is run.</summary>
internal sealed class Workspace : IDisposable
{
    public const string TinyDay = $"tiny --date {TinyCase.Date}";

    /// <summary>Spares a test the forecast and reserve stages.</summary>
    public const string GivenReserve = "--reserve-up 20 --reserve-down 20";

    /// <summary>A run that asks for a proof that takes far longer than any test waits.</summary>
    public const string EndlessRun = $"run endless --date {TinyCase.Date} {GivenReserve} --gap 0 --time-limit 3000 --threads 1";

    private const string CommaOutsideQuotes = """,(?=(?:[^"]*"[^"]*")*[^"]*$)""";

    private readonly TempFolder folder = new();

    public Workspace()
    {
        TinyCase.Write(folder["tiny"]);
        TinyCase.WriteEndless(folder["endless"]);
    }

    public Dictionary<string, string> Settings { get; } = [];

    public string this[string relativePath] => folder[relativePath];

    public ChildProcess Start(string commandLine) => ChildProcess.Dotnet("headroom", commandLine.Split(' '), Settings, folder.Path);

    // The runtime would map its compiled code through a file, which the limit would count too.
    public ChildProcess StartWithFileLimit(long kilobytes, string commandLine) => new(
        Needs.Program("prlimit"),
        [$"--fsize={kilobytes * 1024}", "dotnet", Path.Combine(AppContext.BaseDirectory, "headroom.dll"), .. commandLine.Split(' ')],
        [new("DOTNET_EnableWriteXorExecute", "0")],
        folder.Path);

    public Task<ChildProcess> RunAsync(string commandLine, int exitCode = 0) => Start(commandLine).ExitsAsync(exitCode);

    /// <summary>Newest first.</summary>
    public async Task<IList<Run>> RunsAsync(string options = "") =>
        RunPage.Parser.ParseJson((await RunAsync($"runs --json {options}".Trim())).Output).Runs;

    public JsonNode Summary(string resultFolder = "out") => JsonNode.Parse(File.ReadAllText(folder[$"{resultFolder}/summary.json"]));

    /// <summary>A result file, each row by its columns' names. A quoted cell keeps its quotes.</summary>
    public List<Dictionary<string, string>> Rows(string file)
    {
        var lines = File.ReadAllLines(folder[file]).Select(line => Regex.Split(line, CommaOutsideQuotes)).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public void Edit(string file, string before, string after) =>
        File.WriteAllText(folder[file], File.ReadAllText(folder[file]).Replace(before, after));

    public void Dispose() => folder.Dispose();
}

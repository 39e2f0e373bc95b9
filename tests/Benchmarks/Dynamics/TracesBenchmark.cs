namespace Headroom.Benchmarks.Dynamics;

/// <summary>Our nadirs beside those of PSS/E, ANDES and a separate one-frequency model.</summary>
internal sealed class TracesBenchmark : IBenchmark
{
    public string Name => "traces";

    public Task<bool> RunAsync(string[] arguments)
    {
        var met = true;
        Console.WriteLine("| trip | loss, MW | Headroom, Hz | separate one-frequency model, Hz | full simulator, Hz | Headroom against it |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var (trace, simulator, oneFrequencyHz) in PublishedTraces.All)
        {
            var (lossMw, oursHz, theirsHz) = PublishedTraces.Nadirs(trace);
            Console.WriteLine(
                $"| {trace} | {lossMw:N0} | {oursHz:F4} | {oneFrequencyHz:F4} | {theirsHz:F4} ({simulator}) | {100 * ((oursHz / theirsHz) - 1):+0.0;-0.0} % |");
            met &= Math.Abs((oursHz / oneFrequencyHz) - 1) <= 0.015;
        }

        var (driven, playback) = (Math.Abs(PublishedTraces.FourbusWithRecordedPower() - 1), PublishedTraces.HygovPlaybackError());
        Console.WriteLine($"fourbus with its recorded power: {driven:P2} from the nadir of PSS/E (1 %)");
        Console.WriteLine($"HYGOV playback: at worst {playback:P2} of the swing from OpenIPSL (1 %)");
        return Task.FromResult(met && driven <= 0.01 && playback <= 0.01);
    }
}

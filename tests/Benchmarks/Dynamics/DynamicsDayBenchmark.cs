using System.Diagnostics;
using System.Text.Json.Nodes;
using Headroom.Commitment;
using Headroom.TestSupport;
using Headroom.V1;
using Headroom.Verification;

namespace Headroom.Benchmarks.Dynamics;

/// <summary>Plans a day of activsg2000 with the governors of its .dyr file, and times its verification. Takes the date.</summary>
internal sealed class DynamicsDayBenchmark : IBenchmark
{
    private const double MostVerificationS = 30;

    public string Name => "dynamics-day";

    public Task<bool> RunAsync(string[] arguments)
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Needs.SharedData("cases/activsg2000")))
        {
            File.WriteAllBytes(folder[Path.GetFileName(file)], File.ReadAllBytes(file));
        }

        var settings = JsonNode.Parse(File.ReadAllText(folder["case.json"]));
        settings["dynamics"] = Directory.GetFiles(Needs.SharedData("data/psse/activsg2000"), "*.dyr").Single();
        File.WriteAllText(folder["case.json"], settings.ToJsonString());

        var request = CommitmentRuns.DaysOfFolder(folder.Path, upMw: 400, downMw: 400)(arguments.FirstOrDefault() ?? "2016-07-12");
        var watch = Stopwatch.StartNew();
        var result = new CommitmentStage().Run(request);
        var solveS = watch.Elapsed.TotalSeconds;
        watch.Restart();
        var verdict = new VerificationStage().Run(
            new VerificationRequest { System = request.System, Day = request.Day, Reserve = request.Reserve, Schedule = result.Schedule });
        var verificationS = watch.Elapsed.TotalSeconds;
        Console.WriteLine($"{request.System.Generators.Count(unit => unit.Governor is not null)} governor models  {new TimedCommitment(result, solveS, verdict.Secure)}");
        Console.WriteLine($"{verdict.Trips.Count:N0} trips verified in {verificationS:F1} s ({MostVerificationS})");
        return Task.FromResult(verdict.Secure && verificationS <= MostVerificationS);
    }
}

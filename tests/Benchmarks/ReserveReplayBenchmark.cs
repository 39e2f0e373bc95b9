using Headroom.Reserve;
using Headroom.Reserve.Backtests;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>Each method on real imbalances, and the default again as if operators had held other reserves.</summary>
internal sealed class ReserveReplayBenchmark : IBenchmark
{
    private const int Redraws = 5;

    public string Name => "reserve-replay";

    public Task<bool> RunAsync(string[] arguments)
    {
        var spring = new RealImbalances();
        var score = Report("default", spring.Replay());
        Report("default, radius 0", spring.Replay(request => request.Standard.RadiusMw = 0));
        Report("default, confidence 0.95", spring.Replay(request => request.Standard.Confidence = 0.95));
        Report("history", spring.Replay(request => request.Method = ReserveMethods.History));
        var redrawn = Enumerable.Range(1, Redraws)
            .Select(seed => (Seed: seed, History: Redrawn(spring, new Random(seed))))
            .Select(draw => Report($"default, reserve held redrawn with seed {draw.Seed}", spring.Replay(request => request.History = draw.History)))
            .ToList();
        Report("paper", spring.Replay(request => request.Method = ReserveMethods.Paper));
        return Task.FromResult(score.UpMw + score.DownMw <= 310 && redrawn.Append(score).All(each => each.Replayed.Share <= 0.1));
    }

    /// <summary>Drawn as the case's own was: uniform on 60 to 360 MW for each four hours and direction.</summary>
    private static History Redrawn(RealImbalances spring, Random random)
    {
        var history = spring.Source.History.Clone();
        foreach (var block in history.StartUnixS.Index().Chunk(16))
        {
            var (upMw, downMw) = (5 * random.Next(12, 73), 5 * random.Next(12, 73));
            foreach (var (i, start) in block)
            {
                (history.ReserveUpMw[i], history.ReserveDownMw[i], history.AceMw[i]) = (upMw, downMw, spring.Imbalances[start].Replay(upMw, downMw));
            }
        }

        return history;
    }

    private static ReserveScore Report(string what, (ReserveScore Score, List<ReserveResult> Results) replay)
    {
        var evidence = replay.Results.SelectMany(day => day.Periods).SelectMany(period => new[] { period.UpEvidence, period.DownEvidence }).ToList();
        Console.WriteLine($"{what}: {replay.Score.UpMw + replay.Score.DownMw:F1} MW, {replay.Score.Replayed.Share:P1} breached; "
            + $"fallback in {evidence.Average(one => one is { Fallback: true } ? 1 : 0):P0}, warning in {evidence.Average(one => one is { Warning.Length: > 0 } ? 1 : 0):P0}");
        return replay.Score;
    }
}

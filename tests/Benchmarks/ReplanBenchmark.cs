using System.Diagnostics;
using Headroom.Cli.Runs;
using Headroom.Coordinator.Runs;
using Headroom.Grid.Cases;
using Headroom.TestSupport;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Benchmarks;

/// <summary>On ieee118's reference days, the largest unit that is on trips at 14:00. Takes the days, if not all of them.</summary>
internal sealed class ReplanBenchmark : IBenchmark
{
    public string Name => "replan";

    public async Task<bool> RunAsync(string[] arguments)
    {
        using var store = new TempFolder();
        await using var pipeline = await EmbeddedPipeline.StartAsync(store.Path, new ConfigurationBuilder().Build(), default);
        var runs = pipeline.Runs;
        var caseId = await runs.UploadAsync(new CaseContent { Case = CaseReader.Read(Needs.SharedData("cases/ieee118")) });
        var dates = arguments.Length > 0
            ? arguments
            : [.. File.ReadLines(Needs.SharedData("cases/ieee118/reference.csv")).Skip(1).Select(line => line.Split(',')[0])];

        // This compiles the code and trains the planes, which would otherwise count against the first solve alone.
        await TimeAsync(runs, () => runs.SubmitAsync(Request(caseId, dates[0], reserveUpMw: 140)));
        var met = true;
        foreach (var date in dates)
        {
            var (first, firstS) = await TimeAsync(runs, () => runs.SubmitAsync(Request(caseId, date, reserveUpMw: 150)));
            var planned = await runs.ResultAsync(first.Id);
            var period = Enumerable.Range(0, planned.Day.PublishedPeriods)
                .First(t => Grid.DayTimes.LocalStart(planned.Day, t).Contains("T14:00"));
            var unit = planned.System.Generators.Zip(planned.Commitment.Schedule.Periods[period].Generators)
                .Where(each => each.Second.On).MaxBy(each => (each.First.MaxMw, each.Second.PowerMw));
            var (replan, replanS) = await TimeAsync(
                runs,
                () => runs.ReplanAsync(new() { RunId = first.Id, From = "14:00", Outages = { new Outage { Generator = unit.First.Id } } }));
            var kept = replan.Published
                && (await runs.ResultAsync(replan.Id)).Commitment.Schedule.Periods.Take(period)
                    .SequenceEqual(planned.Commitment.Schedule.Periods.Take(period));
            Console.WriteLine(
                $"{date}  first solve {firstS,5:0.0} s  replan {replanS,5:0.0} s, without {unit.First.Id} ({unit.Second.PowerMw:0} MW): "
                + $"{replan.State.Words()}{(kept ? $", past unchanged, cost {(replan.Figures.Cost / first.Figures.Cost) - 1:+0.00 %;-0.00 %}" : "")}");
            met &= kept && replanS <= firstS;
        }

        return met;
    }

    private static SubmitRunRequest Request(string caseId, string date, double reserveUpMw) =>
        new() { CaseId = caseId, Date = date, Settings = new() { ReserveUpMw = reserveUpMw, ReserveDownMw = 180 } };

    private static async Task<(Run Run, double Seconds)> TimeAsync(IRunService runs, Func<Task<Run>> start)
    {
        var clock = Stopwatch.StartNew();
        var run = await runs.WatchAsync((await start()).Id).LastAsync();
        return (run, clock.Elapsed.TotalSeconds);
    }
}

using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Tests.Days;

[Trait("Speed", "Slow")]
public class RandomOperationTests
{
    private const int Operators = 6;
    private const int StepsEach = 20;
    private static readonly string[] Dates = ["2024-06-20", "2024-06-21"];

    [Theory]
    [InlineData("sqlite", 1)]
    [InlineData("postgres", 2)]
    public async Task Under_a_random_mix_each_day_has_one_schedule_in_force_and_its_log_explains_it(string dialect, int seed)
    {
        await using var store = await TestStore.CreateAsync(dialect);
        await using var pipeline = await TestPipeline.StartAsync(
            store.Address, OutageStages.Create(), serving: true,
            add: services => services.AddHostedService(each => each.GetRequiredService<DayReconciler>()));
        var source = TestPipeline.NewCase();
        source.History = new History();
        foreach (var date in Dates)
        {
            var first = await pipeline.RunAsync(
                request => (request.Date, request.Settings) = (date, new() { ReserveUpMw = 1, ReserveDownMw = 1 }), source);
            await pipeline.Runs.PublishAsync(new() { RunId = first.Id, Reason = "the first" });
        }

        await Task.WhenAll(
            Enumerable.Range(0, Operators).Select(each => Task.Run(() => OperateAsync(pipeline, new Random((100 * seed) + each)))));

        var kinds = new HashSet<DayChangeKind>();
        foreach (var date in Dates)
        {
            await Eventually.TrueAsync(async () => (await RunsAsync(pipeline, date)).All(run => run.IsFinished));
            var (day, runs) = (await pipeline.Runs.DayAsync(date), await RunsAsync(pipeline, date));
            var entries = Entries(day);
            kinds.UnionWith(day.Changes.Select(change => change.Kind));
            Assert.Equal(entries[^1].RunId, Assert.Single(runs, run => run.IsInForce).Id);
            Assert.Equal(entries.Select(entry => entry.RunId).Distinct().Order(),
                runs.Where(run => run.Daily && run.Published).Select(run => run.Id).Order());
            Assert.DoesNotContain(runs, run =>
                run.Standing?.Kind == StandingKind.Pending || run.State is RunState.Failed or RunState.Invalid);
            foreach (var replaced in runs.Where(run => run.Standing?.Kind == StandingKind.Replaced))
            {
                var entry = entries.Last(each => each.ReplacedRunId == replaced.Id);
                Assert.Equal((entry.RunId, entry.Time, entry.Reason),
                    (replaced.Standing.ReplacedBy, replaced.Standing.Since, replaced.Standing.Reason));
            }

            // A run comes into force by itself only once, and only in the place of the run that it set out to replace.
            foreach (var entry in entries.Where(each => each.Kind == DayChangeKind.CameIntoForce))
            {
                Assert.Same(entry, entries.First(each => each.RunId == entry.RunId));
                Assert.Equal(runs.Single(run => run.Id == entry.RunId).Standing.Replaces, entry.ReplacedRunId);
            }
        }

        Assert.Superset(
            new HashSet<DayChangeKind> { DayChangeKind.CameIntoForce, DayChangeKind.Published, DayChangeKind.NotInForce }, kinds);
    }

    private static async Task<IList<Run>> RunsAsync(TestPipeline pipeline, string date) =>
        (await pipeline.Runs.ListAsync(new() { Date = date, PageSize = 500 })).Runs;

    /// <summary>The entries that put a run into force, which must form one chain up to the run that is in force.</summary>
    private static List<DayChange> Entries(OperatingDay day)
    {
        var entries = day.Changes
            .Where(each => each.Kind is DayChangeKind.CameIntoForce or DayChangeKind.Published or DayChangeKind.PutBack)
            .ToList();
        Assert.Equal([.. entries.Select(entry => entry.ReplacedRunId), day.InForce.Id], entries.Select(entry => entry.RunId).Prepend(""));
        Assert.DoesNotContain(entries, entry => entry.Reason.Length == 0);
        return entries;
    }

    private static async Task OperateAsync(TestPipeline pipeline, Random random)
    {
        for (var step = 0; step < StepsEach; step++)
        {
            var (date, action, pick) = (Dates[random.Next(Dates.Length)], random.Next(6), random.NextDouble());
            var (hour, unit, whatIf) = (random.Next(24), random.GetItems(["A", "B"], 1)[0], random.Next(4) == 0);
            var (day, runs) = (await pipeline.Runs.DayAsync(date), await RunsAsync(pipeline, date));
            Entries(day);
            Assert.Single(runs, run => run.IsInForce);
            var secure = runs.Where(run => run.HasSecureSchedule).ToList();
            var any = secure[(int)(pick * secure.Count)].Id;
            var run = await (action switch
            {
                0 => pipeline.Runs.RerunAsync(new() { RunId = any, Stage = StageNames.Commitment, WhatIf = whatIf }),
                1 or 2 => pipeline.Runs.RerunAsync(new() { RunId = day.InForce.Id, Stage = StageNames.Commitment, WhatIf = whatIf }),
                3 => pipeline.Runs.ReplanAsync(
                    new() { RunId = day.InForce.Id, From = $"{hour}:00", WhatIf = whatIf, Outages = { new Outage { Generator = unit } } }),
                4 => pipeline.Runs.PublishAsync(new() { RunId = any, Reason = $"step {step}" }),
                _ => pipeline.Runs.CancelAsync(runs[0].Id),
            });
            await (pick < 0.5 ? pipeline.EndOfAsync(run) : Task.CompletedTask);
        }

        // The mix must not depend on the machine for a run that gets through undisturbed.
        await pipeline.EndOfAsync(await pipeline.Runs.RerunAsync(
            new() { RunId = (await pipeline.Runs.DayAsync(Dates[0])).InForce.Id, Stage = StageNames.Commitment }));
    }
}

using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.Hosting.Work;
using Headroom.V1;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>
/// A server with a daily case, at noon on the day before <see cref="Day"/>. Its background work waits for <see cref="SettleAsync"/>.
/// </summary>
public abstract class OperatingDayTest : IAsyncLifetime
{
    protected const string Day = TinyCase.Date;
    protected const string NextDay = "2024-06-21";

    protected TempFolder Folder { get; } = new();

    protected FakeTimeProvider Clock { get; } = new(At(-12).ToDateTimeOffset());

    private protected ScriptedStages Stages { get; } = OutageStages.Create();

    private protected TestPipeline Pipeline { get; private set; }

    protected IRunService Runs => Pipeline.Runs;

    public async ValueTask InitializeAsync()
    {
        // Without history, the case is quick to read and to store.
        TinyCase.Write(Folder["case"]);
        File.Delete(Folder["case/history.csv"]);
        await StartAsync();
    }

    protected async Task RestartAsync()
    {
        await Pipeline.DisposeAsync();
        await StartAsync();
    }

    private async Task StartAsync()
    {
        Dictionary<string, string> settings = new()
        {
            ["DAILY_CASE"] = Folder["case"],
            ["DAILY_SETTINGS"] = """{ "reserveUpMw": 20, "reserveDownMw": 20 }""",
            ["MAX_ATTEMPTS"] = "1",
        };
        Pipeline = await TestPipeline.StartAsync(Folder["store"], Stages, serving: true, settings, services => services
            .AddSingleton<TimeProvider>(Clock)
            .AddSingleton(provider => DailySettings.Read(provider.GetRequiredService<IConfiguration>()))
            .AddSingleton<DailyScheduler>());
    }

    public async ValueTask DisposeAsync()
    {
        await Pipeline.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <param name="hours">From the start of the day.</param>
    protected static Timestamp At(double hours) =>
        new DateTimeOffset(2024, 6, 20, 0, 0, 0, TimeSpan.FromHours(2)).AddHours(hours).ToTimestamp();

    protected static Outage Out(string unit, double from = 14, double to = 20) =>
        new() { Generator = unit, Start = At(from), End = At(to) };

    /// <summary>They do so by themselves every few seconds, which a step of the clock outruns.</summary>
    protected void AnnounceWorkers() =>
        Pipeline.Get<IEnumerable<StageWorker>>().ToList().ForEach(worker => Pipeline.Get<WorkerRegistry>().Saw(worker.Identity));

    protected void GoTo(double hours) => Clock.SetUtcNow(At(hours).ToDateTimeOffset());

    /// <summary>Lets the server do all that it would, until nothing more happens.</summary>
    /// <returns>The day's schedule in force.</returns>
    protected async Task<Run> SettleAsync(string date = Day)
    {
        for (var (quiet, seen, rounds) = (0, 0L, 0); quiet < 2; rounds++)
        {
            Assert.True(rounds < 100, "The server keeps changing runs.");
            await Pipeline.Get<DailyScheduler>().CheckAsync(default);
            await Pipeline.Get<DayReconciler>().ReviewAsync(default);
            await Task.WhenAll((await AllAsync()).Select(Pipeline.EndOfAsync));
            var revisions = (await AllAsync()).Sum(run => run.Revision);
            (quiet, seen) = (revisions == seen ? quiet + 1 : 0, revisions);
        }

        return (await Runs.DayAsync(date)).InForce;
    }

    /// <summary>Once the server has settled.</summary>
    protected async Task<DayStatus> StatusAsync(string date = Day)
    {
        await SettleAsync();
        return (await Runs.DayAsync(date)).Status;
    }

    protected async Task<string> LogAsync(string date = Day) =>
        string.Join('\n', (await Runs.DayAsync(date)).Changes.Select(change => change.Describe()));

    protected async Task<IList<Run>> AllAsync() => (await Runs.ListAsync(new() { PageSize = 500 })).Runs;

    protected async Task<Run> RerunAsync(Run parent, Outage[] outages = null, bool whatIf = false, string reason = "")
    {
        var request = new RerunRequest { RunId = parent.Id, Stage = StageNames.Commitment, WhatIf = whatIf, Reason = reason };
        if (outages is not null)
        {
            var source = Grid.Cases.CaseReader.Read(Folder["case"]);
            request.CaseId = await Runs.UploadAsync(new CaseContent { Case = new Case(source) { Outages = { outages } } });
        }

        return await Pipeline.EndOfAsync(await Runs.RerunAsync(request));
    }

    protected async Task<Run> ReplanAsync(Run parent, string from, params Outage[] outages) =>
        await Pipeline.EndOfAsync(await Runs.ReplanAsync(new() { RunId = parent.Id, From = from, Outages = { outages } }));

    protected void FileOutages(params Outage[] outages) => File.WriteAllLines(
        Folder["case/outages.csv"],
        ["generator,start,end,available_mw",
            .. outages.Select(each => $"{each.Generator},{each.Start.ToDateTime():s}Z,{each.End.ToDateTime():s}Z,0")]);

    protected void Edit(string file, string before, string after) =>
        File.WriteAllText(Folder[$"case/{file}"], File.ReadAllText(Folder[$"case/{file}"]).Replace(before, after));

    /// <summary>What the webhook is owed, oldest first.</summary>
    protected async Task<List<DailyNotice>> NoticesAsync() =>
        [.. (await Pipeline.Get<OutboxStore>().DueAsync(OutboxStore.Webhook, Clock.GetUtcNow(), default))
            .Select(due => (DailyNotice)due.Body)];

    /// <summary>The hours in which a unit is off.</summary>
    protected async Task<List<int>> HoursOffAsync(Run run, int unit) =>
        [.. (await Runs.ResultAsync(run.Id)).Commitment.Schedule.Periods.Index()
            .Where(each => !each.Item.Generators[unit].On).Select(each => each.Index)];
}

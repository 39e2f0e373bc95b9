using Headroom.Cli.Runs;
using Headroom.Coordinator.Runs;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.Grid.Cases;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.EndToEnd.Tests.Distributed;

/// <summary>One broker, one database and six processes, which the distributed tests use in turn.</summary>
[CollectionDefinition(nameof(SharedServices))]
public sealed class SharedServices : IAsyncLifetime, ICollectionFixture<SharedServices>
{
    public const string Viewer = "viewer-71d0";
    public const string Operator = "operator-c95e";

    private ServerConnection connection;
    private string caseId;
    private int submitted;

    public Deployment Stack { get; } = new(new()
    {
        ["HEADROOM_VIEWER_TOKEN"] = Viewer,
        ["HEADROOM_OPERATOR_TOKEN"] = Operator,
        ["HEADROOM_LEASE_S"] = "5",
    });

    public string Url { get; private set; }

    public Dictionary<string, string> WorkerSettings { get; private set; }

    public IRunService Runs => connection.Runs;

    public async ValueTask InitializeAsync()
    {
        if (!Deployment.IsPossible)
        {
            return;
        }

        Url = await Stack.UpAsync();
        WorkerSettings = await Stack.WorkerSettingsAsync();
        connection = await ServerConnection.OpenAsync(
            Url, new ConfigurationBuilder().AddInMemoryCollection([new("TOKEN", Operator)]).Build(), default);
        using var folder = new TempFolder();
        caseId = await Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(TinyCase.Write(folder.Path)) });
        await (await TapAsync()).DisposeAsync();
    }

    /// <summary>A run of the tiny case. Its time limit is its own, so that its commitment is never reused.</summary>
    public Task<Run> SubmitAsync(double? timeLimitS = null, int seed = 0) => Runs.SubmitAsync(new SubmitRunRequest
    {
        CaseId = caseId,
        Date = TinyCase.Date,
        Label = $"test {++submitted}",
        Settings = new() { Seed = seed, Commitment = new() { TimeLimitS = timeLimitS ?? 1000 + submitted } },
    });

    public Task<Run> UntilAsync(Run run, Func<Run, bool> condition) => Eventually.ReachesAsync(Runs.WatchAsync(run.Id), condition);

    public Task<Run> EndOfAsync(Run run) => UntilAsync(run, latest => latest.IsFinished);

    public Task<Run> SolvingAsync(Run run) => UntilAsync(run, latest => latest.Stage(StageNames.Commitment).State == StageState.Running);

    /// <summary>One run stands for the request, it is published, and one event has said so.</summary>
    public async Task<Run> PublishedOnceAsync(Run run)
    {
        var finished = await EndOfAsync(run);
        Assert.True(finished.Published, finished.ToString());
        Assert.Equal(
            finished, Assert.Single((await Runs.ListAsync(new() { PageSize = 500 })).Runs, other => other.Spec.Label == run.Spec.Label));

        // Events leave in order, so once a later run's has come, all of this one's have.
        var later = await EndOfAsync(await Runs.SubmitAsync(new SubmitRunRequest { CaseId = caseId, Target = StageNames.Mtdp }));
        var events = new List<(string MessageId, Run Run)>();
        await using var tap = await TapAsync();
        await Eventually.TrueAsync(async () =>
        {
            events.AddRange(await tap.FinishedAsync().ToListAsync());
            return events.Any(seen => seen.Run.Id == later.Id);
        });
        Assert.True(Assert.Single(events.Where(seen => seen.Run.Id == run.Id).DistinctBy(seen => seen.MessageId)).Run.Published);
        return finished;
    }

    internal Task<BusTap> TapAsync() => BusTap.OpenAsync(WorkerSettings["HEADROOM_BROKER"]);

    internal static Workspace NewUser() => new() { Settings = { ["HEADROOM_TOKEN"] = Operator } };

    public async ValueTask DisposeAsync()
    {
        await (connection?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (Deployment.IsPossible ? Stack.DisposeAsync() : ValueTask.CompletedTask);
    }
}

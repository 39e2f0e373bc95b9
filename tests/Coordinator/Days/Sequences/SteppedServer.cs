using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.Hosting;
using Headroom.Hosting.Work;
using Headroom.V1;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Tests.Days.Sequences;

/// <summary>The real coordinator and store with a daily case, but no bus and no threads: nothing happens until a test takes a step.</summary>
internal sealed class SteppedServer : IDisposable
{
    private static readonly ScriptedStages Unrecorded = new();

    private static readonly StageFunction[] Stages =
    [
        StageFunction.Of(Unrecorded.Mtdp),
        StageFunction.Of(new ToyStage<CommitmentRequest, CommitmentResult>(StageNames.Commitment, ToyRules.Commit)),
        StageFunction.Of(new ToyStage<VerificationRequest, VerificationResult>(StageNames.Verification, ToyRules.Verify)),
    ];

    private readonly ServiceProvider services;

    public SteppedServer(string store, string caseFolder, TimeProvider clock)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string>
        {
            ["DAILY_CASE"] = caseFolder,
            ["DAILY_SETTINGS"] = """{ "reserveUpMw": 20, "reserveDownMw": 20 }""",
        }).Build();
        services = new ServiceCollection().AddLogging().AddSingleton(clock).AddSqliteStore(store, serving: true).AddCoordinator(settings)
            .AddSingleton(DailySettings.Read(settings)).AddSingleton<DailyScheduler>().BuildServiceProvider();
    }

    public IRunService Runs => Get<IRunService>();

    public T Get<T>() => services.GetRequiredService<T>();

    /// <summary>One round of the background work, and one stage of each run.</summary>
    /// <returns>Whether any run was unfinished.</returns>
    public async Task<bool> StepAsync()
    {
        await Get<DailyScheduler>().CheckAsync(default);
        await Get<DayReconciler>().ReviewAsync(default);
        return await WorkAsync();
    }

    /// <inheritdoc cref="StepAsync"/>
    public async Task<bool> WorkAsync()
    {
        var unfinished = await Get<RunStore>().UnfinishedAsync(default);
        foreach (var run in unfinished.Select(row => row.Run))
        {
            var stage = Array.Find(Stages, each => run.Stage(each.Name).State == StageState.Queued);
            var worker = new WorkerIdentity { Stage = stage.Name, AlgorithmVersion = "1", Version = Release.Version, Vocabulary = { stage.Vocabulary.Terms } };
            var lease = new WorkLease { RunId = run.Id, Id = "lease", Worker = worker };
            if (await Get<IWorkSource>().ClaimAsync(lease, default) is { } request)
            {
                var outcome = new WorkOutcome { Lease = lease, RequestArtifact = ContentHash.Of(request), Ending = WorkEnding.Done };
                await Get<IWorkSource>().FinishAsync(outcome, stage.Run(request, null, default), default);
            }
        }

        return unfinished.Count > 0;
    }

    /// <summary>Reading a changed folder, noting the change and starting a run can each take a round of their own.</summary>
    public async Task SettleAsync()
    {
        for (var (quiet, rounds) = (0, 0); quiet < 3; rounds++)
        {
            Assert.True(rounds < 100, "The server keeps starting runs.");
            quiet = await StepAsync() ? 0 : quiet + 1;
        }
    }

    public void Dispose() => services.Dispose();

    private sealed class ToyStage<TRequest, TResult>(string name, Func<TRequest, TResult> answer) : IStage<TRequest, TResult>
        where TRequest : Google.Protobuf.IMessage
        where TResult : Google.Protobuf.IMessage
    {
        public string Name => name;

        public string AlgorithmVersion => "1";

        public TResult Run(TRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default) => answer(request);
    }
}

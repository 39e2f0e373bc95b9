using Google.Protobuf;
using Headroom.Commitment;
using Headroom.Coordinator;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Hosting.Bus;
using Headroom.Hosting.Web;
using Headroom.Hosting.Work;
using Headroom.V1;
using Headroom.Verification;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>A coordinator in this process, with tokens, no sizing workers, and a solver, verifier and store that a test can hold back or break.</summary>
internal sealed class Site : IAsyncDisposable
{
    public const string Viewer = "viewer-token-of-the-tests";
    public const string Operator = "operator-token-of-the-tests";

    private WebApplication app;

    private Site() => MarkupCase.Write(Folder["case"]);

    public ShiftedClock Clock { get; } = new();

    public TempFolder Folder { get; } = new();

    public HeldStage<CommitmentRequest, CommitmentResult> Solver { get; } = new(new CommitmentStage());

    public HeldStage<VerificationRequest, VerificationResult> Verifier { get; } = new(new VerificationStage());

    public SwitchedDatabase Database => (SwitchedDatabase)app.Services.GetRequiredService<Database>();

    public string Url { get; private set; }

    public IRunService Runs => app.Services.GetRequiredService<IRunService>();

    public T Get<T>() => app.Services.GetRequiredService<T>();

    public static Task<Site> StartAsync(params (string Key, string Value)[] settings) => StartAsync(new Site(), settings);

    /// <summary>With a daily run, which is due at once for the tiny case's day.</summary>
    public static Task<Site> StartDailyAsync(Action<string> changeCase = null)
    {
        var site = new Site();
        changeCase?.Invoke(site.Folder["case"]);
        site.Clock.Advance(new DateTimeOffset(2024, 6, 19, 10, 1, 0, TimeSpan.Zero) - site.Clock.GetUtcNow());
        return StartAsync(
            site, ("DAILY_CASE", site.Folder["case"]), ("DAILY_SETTINGS", """{ "reserveUpMw": 10, "reserveDownMw": 10, "commitment": { "gap": 0.05 } }"""));
    }

    public async Task<Run> InForceAsync()
    {
        Run inForce = null;
        await Eventually.TrueAsync(async () => (inForce = (await Runs.DayAsync(TinyCase.Date)).InForce) is not null);
        return inForce;
    }

    private static async Task<Site> StartAsync(Site site, params (string Key, string Value)[] settings)
    {
        var all = new Dictionary<string, string>
        {
            ["PORT"] = "0",
            ["LOG_LEVEL"] = "error",
            ["VIEWER_TOKEN"] = Viewer,
            ["OPERATOR_TOKEN"] = Operator,
        };
        Array.ForEach(settings, setting => all[setting.Key] = setting.Value);
        var builder = ServiceHost.CreateBuilder("serve", 0, all);
        builder.Services.AddSingleton<TimeProvider>(site.Clock).AddSqliteStore(site.Folder["store"], serving: true)
            .AddStage(new SharedMtdpStage()).AddStage(site.Solver).AddStage(site.Verifier).AddInMemoryBus();
        var store = builder.Services.Single(service => service.ServiceType == typeof(Database)).ImplementationFactory;
        builder.Services.AddSingleton<Database>(provider => new SwitchedDatabase((Database)store(provider)));
        site.app = builder.BuildCoordinator();
        site.Url = await site.app.ListenAsync();
        return site;
    }

    public async Task<Run> SubmitAsync(double reserveMw = 10) => await Runs.SubmitAsync(new SubmitRunRequest
    {
        CaseId = await Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(Folder["case"]) }),
        Date = TinyCase.Date,
        Settings = new() { ReserveUpMw = reserveMw, ReserveDownMw = 10, Commitment = new() { Gap = 0.05 } },
    });

    public async Task<Run> RunAsync(double reserveMw = 10) => await Runs.WatchAsync((await SubmitAsync(reserveMw)).Id).LastAsync();

    public Task StopAsync() => app.StopAsync();

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
        Folder.Dispose();
    }

    /// <summary>It runs as real time does, so that leases and timers work, but can be set to another day.</summary>
    internal sealed class ShiftedClock : TimeProvider
    {
        private TimeSpan shift;

        public void Advance(TimeSpan by) => shift += by;

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + shift;
    }

    internal sealed class HeldStage<TRequest, TResult>(IStage<TRequest, TResult> real) : IStage<TRequest, TResult>
        where TRequest : IMessage
        where TResult : IMessage
    {
        public string Name => real.Name;

        public string AlgorithmVersion => real.AlgorithmVersion;

        /// <summary>Each run of the stage waits for this, and fails if it does.</summary>
        public Task Hold { get; set; } = Task.CompletedTask;

        public TResult Run(TRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default)
        {
            progress?.Report(new StageProgress { Message = "held", Cost = 123456, Gap = 0.25 });
            Hold.WaitAsync(cancellation).GetAwaiter().GetResult();
            return real.Run(request, progress, cancellation);
        }
    }
}

using Headroom.Coordinator.Runs;
using Headroom.Grid.Cases;
using Headroom.Hosting.Bus;
using Headroom.V1;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>The real coordinator, store and in-memory bus, around scripted stages.</summary>
internal sealed class TestPipeline(IHost host, ScriptedStages stages) : IAsyncDisposable
{
    private static readonly Lazy<Case> Tiny = new(() =>
    {
        using var folder = new TempFolder();
        return CaseReader.Read(TinyCase.Write(folder.Path));
    });

    public ScriptedStages Stages => stages;

    public IRunService Runs => Get<IRunService>();

    public static Case NewCase() => Tiny.Value.Clone();

    /// <param name="store">A folder, or a PostgreSQL connection string.</param>
    /// <param name="stages">Null: the pipeline has no workers.</param>
    public static async Task<TestPipeline> StartAsync(
        string store,
        ScriptedStages stages,
        bool serving = false,
        Dictionary<string, string> settings = null,
        Action<IServiceCollection> add = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddInMemoryCollection(settings);
        var services = store.Contains("Host=") ? builder.Services.AddPostgresStore(store) : builder.Services.AddSqliteStore(store, serving);
        services.AddCoordinator(builder.Configuration).AddInMemoryBus();
        stages?.AddTo(builder.Services);
        add?.Invoke(builder.Services);
        var host = builder.Build();
        await host.StartAsync();
        return new TestPipeline(host, stages);
    }

    public T Get<T>() => host.Services.GetRequiredService<T>();

    public async Task<SubmitRunRequest> RequestAsync(Case source = null) =>
        new() { CaseId = await Runs.UploadAsync(new CaseContent { Case = source ?? NewCase() }), Date = TinyCase.Date };

    public async Task<Run> SubmitAsync(Action<SubmitRunRequest> change = null, Case source = null)
    {
        var request = await RequestAsync(source);
        change?.Invoke(request);
        return await Runs.SubmitAsync(request);
    }

    public async Task<Run> RunAsync(Action<SubmitRunRequest> change = null, Case source = null) =>
        await EndOfAsync(await SubmitAsync(change, source));

    public Task<Run> EndOfAsync(Run run) => UntilAsync(run, latest => latest.IsFinished);

    public Task<Run> UntilAsync(Run run, Func<Run, bool> condition) => Eventually.ReachesAsync(Runs.WatchAsync(run.Id), condition);

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await ((IAsyncDisposable)host).DisposeAsync();
    }
}

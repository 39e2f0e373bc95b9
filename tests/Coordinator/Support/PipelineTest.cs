using Headroom.Coordinator.Runs;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>Gives each test a pipeline on an empty store.</summary>
public abstract class PipelineTest : IAsyncLifetime
{
    protected TempFolder Store { get; } = new();

    private protected ScriptedStages Stages { get; } = new();

    private protected TestPipeline Pipeline { get; private set; }

    protected IRunService Runs => Pipeline.Runs;

    public async ValueTask InitializeAsync() => Pipeline = await TestPipeline.StartAsync(Store.Path, Stages);

    public async ValueTask DisposeAsync()
    {
        await Pipeline.DisposeAsync();
        Store.Dispose();
        GC.SuppressFinalize(this);
    }
}

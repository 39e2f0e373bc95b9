using Headroom.ScriptedWorker;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Distributed;

/// <summary>Each fault strikes while a worker is held in the middle of the commitment stage.</summary>
[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public sealed class FaultTests(SharedServices services) : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private ChildProcess worker;

    private Deployment Stack => services.Stack;

    public async ValueTask InitializeAsync()
    {
        Deployment.IsNeeded();
        await Stack.RunAsync("start", "database", "broker", "coordinator", "forecast", "reserve", "mtdp", "verification");
        await Stack.RunAsync("stop", "commitment");
        File.WriteAllText(folder["gate"], "");
    }

    public ValueTask DisposeAsync()
    {
        worker?.Dispose();
        folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_worker_is_killed()
    {
        var run = await HeldRunAsync();

        worker.Kill();
        await Stack.RunAsync("start", "commitment");

        Assert.Equal(2, (await services.PublishedOnceAsync(run)).Stage(StageNames.Commitment).Attempts);
    }

    [Fact]
    public async Task A_worker_is_redeployed()
    {
        var run = await HeldRunAsync();

        await worker.SignalAsync("TERM");
        await worker.ExitsAsync(0);
        await Stack.RunAsync("start", "commitment");

        Assert.Equal(1, (await services.PublishedOnceAsync(run)).Stage(StageNames.Commitment).Attempts);
    }

    [Theory]
    [InlineData("coordinator")]
    [InlineData("database")]
    public async Task A_solve_that_ends_during_an_outage_is_not_lost(string part)
    {
        var run = await HeldRunAsync();
        var watched = services.EndOfAsync(run);

        await (part == "coordinator" ? Stack.KillAsync(part) : Stack.RunAsync("stop", part));
        OpenGate();
        await Eventually.TrueAsync(() => worker.Errors.Contains("Waiting for the coordinator"));
        Assert.True(part == "coordinator" || await ReadinessAsync("coordinator") == "503 Unhealthy");
        await Stack.RunAsync("start", part);

        Assert.Equal(1, (await services.PublishedOnceAsync(await watched)).Stage(StageNames.Commitment).Attempts);
    }

    [Fact]
    public async Task The_broker_is_restarted()
    {
        var run = await HeldRunAsync();

        await Stack.RunAsync("stop", "broker");
        OpenGate();
        await services.UntilAsync(run, latest => latest.Stage(StageNames.Verification).State == StageState.Queued);
        await Eventually.TrueAsync(
            async () => (await ReadinessAsync("coordinator"), await ReadinessAsync("reserve")) == ("200 Degraded", "503 Unhealthy"));
        var submittedMeanwhile = await services.SubmitAsync();
        await Stack.RunAsync("start", "broker");

        Assert.Equal(1, (await services.PublishedOnceAsync(run)).Stage(StageNames.Commitment).Attempts);
        Assert.True((await services.EndOfAsync(submittedMeanwhile)).Published);
    }

    [Fact]
    public async Task Every_message_is_delivered_twice()
    {
        // With two workers, the copy arrives while the first is at work.
        await Stack.RunAsync("start", "commitment");
        OpenGate();
        StartWorker();
        await Eventually.TrueAsync(() => worker.Errors.Contains("Listening"));
        await using var tap = await services.TapAsync();
        await tap.EchoAsync();

        var run = await services.PublishedOnceAsync(await services.SubmitAsync(seed: 2));

        Assert.InRange(tap.Echoes, 5, int.MaxValue);
        Assert.All(run.Stages, stage => Assert.Equal(stage.Reused ? 0 : 1, stage.Attempts));
        Assert.False(run.Stage(StageNames.Commitment).Reused);
    }

    [Fact]
    public async Task A_stage_is_down_at_first()
    {
        var run = await services.UntilAsync(
            await services.SubmitAsync(), latest => latest.Stage(StageNames.Commitment).State == StageState.Queued);

        await Stack.RunAsync("start", "commitment");

        await services.PublishedOnceAsync(run);
    }

    [Fact]
    public async Task A_message_that_crashes_its_worker_fails_only_its_own_run()
    {
        OpenGate();
        await using var tap = await services.TapAsync();
        await tap.SendAsync(StageNames.Commitment, "not a message"u8.ToArray());
        var fatal = services.EndOfAsync(await services.SubmitAsync(ScriptedCommitment.FatalTimeLimitS));
        var sound = await services.SubmitAsync();

        var crashes = 0;
        StartWorker();
        await Eventually.TrueAsync(() =>
        {
            if (worker.HasExited)
            {
                crashes++;
                StartWorker();
            }

            return fatal.IsCompleted;
        });

        Assert.Equal((3, RunState.Failed), (crashes, (await fatal).State));
        Assert.Matches("commitment failed 3 times: its worker .* crashed", (await fatal).Failure);

        // Only the worker's turn counts, since the sound run's later stages race with the last crash.
        var served = (await services.PublishedOnceAsync(sound)).Stage(StageNames.Commitment);
        Assert.True(served.Touched.ToDateTime() < (await fatal).Finished.ToDateTime(), served.ToString());
    }

    private void StartWorker()
    {
        worker?.Dispose();
        worker = ChildProcess.Dotnet("Headroom.ScriptedWorker", [folder["gate"]], services.WorkerSettings);
    }

    private async Task<Run> HeldRunAsync()
    {
        StartWorker();
        var run = await services.SolvingAsync(await services.SubmitAsync());
        await Eventually.TrueAsync(() => worker.Errors.Contains("Started commitment"));
        return run;
    }

    private async Task<string> ReadinessAsync(string service)
    {
        using var http = new HttpClient { BaseAddress = Stack.UrlOf(service) };
        using var response = await http.GetAsync("/health/ready");
        return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
    }

    private void OpenGate() => File.Delete(folder["gate"]);
}

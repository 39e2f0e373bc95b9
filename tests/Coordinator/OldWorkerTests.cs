using Google.Protobuf;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Tests.Support;
using Headroom.Coordinator.Workers;
using Headroom.Hosting;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

/// <summary>The tests play the workers' part themselves, on a case with a field that release 0.1.0 lacks.</summary>
public sealed class OldWorkerTests : IAsyncLifetime
{
    private static readonly WorkerIdentity First = new() { Stage = StageNames.Mtdp, Name = "first/1", AlgorithmVersion = "1" };
    private static readonly WorkerIdentity Second = new() { Stage = StageNames.Mtdp, Name = "second/2", AlgorithmVersion = "0123456789ab" };

    private readonly TempFolder store = new();
    private TestPipeline pipeline;

    private IWorkSource Desk => pipeline.Get<IWorkSource>();

    public async ValueTask InitializeAsync() => pipeline = await TestPipeline.StartAsync(store.Path, stages: null);

    public async ValueTask DisposeAsync()
    {
        await pipeline.DisposeAsync();
        store.Dispose();
    }

    [Fact]
    public async Task Work_is_kept_from_a_worker_that_predates_a_field_and_offered_again_to_one_that_knows_it()
    {
        var run = await SubmitAsync();

        Assert.Null(await ClaimAsync(run, First));
        var waiting = await MtdpAsync(run);
        Assert.Equal(
            (StageState.Queued, 0, "Upgrade the mtdp worker first/1: release 0.1.0 predates system.contingency_groups."),
            (waiting.State, waiting.Attempts, waiting.WaitsFor));

        await Desk.AnnounceAsync(Second, default);
        await pipeline.UntilAsync(run, latest => latest.Stage(StageNames.Mtdp).Touched > waiting.Touched);
        await FinishAsync(run, Second, await ClaimAsync(run, Second));

        var done = await MtdpAsync(run);
        Assert.Equal((StageState.Done, "0.2.0", ""), (done.State, done.Version, done.WaitsFor));
        Assert.Equal("0.2.0", Assert.Single((await pipeline.Runs.ResultAsync(run.Id)).Stages).Version);
        Assert.Equal([true, false], new[] { First, Second }.Select(pipeline.Get<WorkerRegistry>().IsOutdated));
    }

    [Fact]
    public async Task An_old_worker_still_does_what_it_understands() =>
        Assert.NotNull(await ClaimAsync(await pipeline.SubmitAsync(request => request.Target = StageNames.Mtdp), First));

    [Theory]
    [InlineData("MtdpMethod.1", "method = MTDP_METHOD_REGIONS")]
    [InlineData("Generator.10", "system.generators.inertia_s")]
    [InlineData("ContingencyGroup.2", "system.contingency_groups.resources")]
    public async Task A_later_worker_is_held_to_the_vocabulary_that_it_states(string lacking, string place)
    {
        var run = await SubmitAsync(MtdpMethod.Regions);
        var worker = new WorkerIdentity(Second) { Version = "9.0.0", Vocabulary = { Vocabulary.Of(MtdpRequest.Descriptor).Terms.Except([lacking]) } };

        Assert.Null(await ClaimAsync(run, worker));
        Assert.EndsWith($"release 9.0.0 predates {place}.", (await MtdpAsync(run)).WaitsFor);
    }

    [Fact]
    public async Task What_an_old_worker_made_of_a_request_that_it_misread_is_neither_accepted_nor_reused_nor_inherited()
    {
        // An earlier coordinator has handed the request out.
        var misread = await SubmitAsync();
        await FinishAsync(misread, First, await pipeline.Get<RunData>().RequestAsync(misread, StageNames.Mtdp, default));
        misread = await pipeline.EndOfAsync(misread);
        Assert.Equal(RunState.Failed, misread.State);
        Assert.Contains("mtdp worker ignored a part of its request: release 0.1.0 predates system.contingency_groups", misread.Failure);

        var again = await SubmitAsync();
        Assert.Null(await ClaimAsync(again, First));
        Assert.Equal(StageState.Queued, (await MtdpAsync(again)).State);

        Assert.Equal(StageState.Queued, (await InheritingFromAsync(misread)).State);
    }

    [Fact]
    public async Task A_reused_result_names_the_run_that_computed_it()
    {
        var (computing, reusing) = (await SubmitAsync(), await SubmitAsync());
        await FinishAsync(computing, Second, await ClaimAsync(computing, Second));

        Assert.Null(await ClaimAsync(reusing, Second));

        Assert.Equal("", (await MtdpAsync(computing)).SourceRunId);
        StageRun[] reused = [await MtdpAsync(reusing), await InheritingFromAsync(computing), await InheritingFromAsync(reusing)];
        Assert.All(reused, stage => Assert.Equal((true, computing.Id, "0.2.0"), (stage.Reused, stage.SourceRunId, stage.Version)));
    }

    [Fact]
    public async Task A_result_with_a_field_that_not_even_the_coordinator_knows_goes_only_to_a_worker_that_does()
    {
        var run = await pipeline.SubmitAsync(request => request.Settings = new() { ReserveUpMw = 10, ReserveDownMw = 10 });
        byte[] planeWithField99 = [0x98, 0x06, 0x01];
        var planes = new MtdpResult { Planes = { MtdpPlane.Parser.ParseFrom(planeWithField99) } };
        await FinishAsync(run, Second, await ClaimAsync(run, Second), planes.ToByteArray());
        var today = new WorkerIdentity { Stage = StageNames.Commitment, Name = "today" };
        today.Vocabulary.AddRange(Vocabulary.Of(CommitmentRequest.Descriptor).Terms);

        Assert.Null(await ClaimAsync(run, today));
        Assert.Contains("mtdp.planes.(field 99)", (await pipeline.Runs.GetAsync(run.Id)).Stage(StageNames.Commitment).WaitsFor);
        Assert.NotNull(await ClaimAsync(run, new(today) { Name = "tomorrow", Vocabulary = { "MtdpPlane.99" } }));
    }

    private async Task<StageRun> InheritingFromAsync(Run parent)
    {
        var change = new RunChange(new Run(parent) { ParentId = parent.Id, State = RunState.Running, RerunStage = StageNames.Commitment }, default);
        change.Run.Stage(StageNames.Mtdp).State = StageState.Waiting;
        change.Run.Stage(StageNames.Verification).State = StageState.Queued;
        await pipeline.Get<Progression>().AdvanceAsync(change, default);
        return change.Run.Stage(StageNames.Mtdp);
    }

    private Task<Run> SubmitAsync(MtdpMethod method = default)
    {
        var grouped = TestPipeline.NewCase();
        grouped.System.ContingencyGroups.Add(new ContingencyGroup { Id = "yard", Resources = { "A", "B" } });
        return pipeline.SubmitAsync(request => (request.Target, request.Settings) = (StageNames.Mtdp, new() { MtdpMethod = method }), grouped);
    }

    private static WorkLease Lease(Run run, WorkerIdentity worker) => new() { RunId = run.Id, Id = worker.Name, Worker = worker };

    private Task<byte[]> ClaimAsync(Run run, WorkerIdentity worker) => Desk.ClaimAsync(Lease(run, worker), default);

    private Task FinishAsync(Run run, WorkerIdentity worker, byte[] request, byte[] result = null) =>
        Desk.FinishAsync(
            new() { Lease = Lease(run, worker), Ending = WorkEnding.Done, RequestArtifact = ContentHash.Of(request) }, result ?? [], default);

    private async Task<StageRun> MtdpAsync(Run run) => (await pipeline.Runs.GetAsync(run.Id)).Stage(StageNames.Mtdp);
}

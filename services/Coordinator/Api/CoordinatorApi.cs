using Google.Api;
using Google.Protobuf;
using Grpc.Core;
using Headroom.Coordinator.Archives;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Monitoring;
using Headroom.Coordinator.Runs;
using Headroom.Hosting.Access;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.Extensions.Hosting;

namespace Headroom.Coordinator.Api;

/// <summary>The public API. The same methods answer gRPC, gRPC-Web and REST.</summary>
[Allow(Role.Operator)]
internal sealed class CoordinatorApi(IRunService runs, StatusBoard status, IHostApplicationLifetime lifetime)
    : CoordinatorService.CoordinatorServiceBase
{
    public override async Task<StoredCase> UploadCase(CaseContent request, ServerCallContext context) =>
        new() { CaseId = await runs.UploadAsync(request, context.CancellationToken) };

    public override Task<StoredCase> UploadCaseArchive(HttpBody request, ServerCallContext context) =>
        UploadCase(new CaseContent { Case = CaseArchive.Read(new MemoryStream(request.Data.ToByteArray())) }, context);

    public override Task<Run> SubmitRun(SubmitRunRequest request, ServerCallContext context) =>
        runs.SubmitAsync(request, context.CancellationToken);

    public override Task<Run> CancelRun(RunReference request, ServerCallContext context) =>
        runs.CancelAsync(request.RunId, context.CancellationToken);

    public override Task<Run> Rerun(RerunRequest request, ServerCallContext context) => runs.RerunAsync(request, context.CancellationToken);

    public override Task<Run> ReplanRun(ReplanRequest request, ServerCallContext context) =>
        runs.ReplanAsync(request, context.CancellationToken);

    public override Task<Run> PublishRun(PublishRequest request, ServerCallContext context) =>
        runs.PublishAsync(request, context.CancellationToken);

    public override Task<DayEntry> EndOutage(EndOutageRequest request, ServerCallContext context) =>
        runs.EndOutageAsync(request, context.CancellationToken);

    public override Task<DayEntry> WithdrawEntry(WithdrawEntryRequest request, ServerCallContext context) =>
        runs.WithdrawEntryAsync(request, context.CancellationToken);

    public override Task<DayRange> StartRange(RangeSpec request, ServerCallContext context) => runs.StartRangeAsync(request, context.CancellationToken);

    public override Task<DayRange> StopRange(RangeReference request, ServerCallContext context) =>
        runs.StopRangeAsync(request.RangeId, context.CancellationToken);

    [Allow(Role.Viewer)]
    public override Task<DayRange> GetRange(RangeReference request, ServerCallContext context) => runs.RangeAsync(request.RangeId, context.CancellationToken);

    [Allow(Role.Viewer)]
    public override Task<RangeList> ListRanges(ListRangesRequest request, ServerCallContext context) => runs.RangesAsync(context.CancellationToken);

    public override Task<PruneResult> Prune(PruneRequest request, ServerCallContext context) =>
        runs.PruneAsync(request, context.CancellationToken);

    [Allow(Role.Viewer)]
    public override Task<OperatingDay> GetDay(DayReference request, ServerCallContext context) =>
        runs.DayAsync(request.Date, context.CancellationToken);

    [Allow(Role.Viewer)]
    public override Task<OutageList> ListOutages(ListOutagesRequest request, ServerCallContext context) =>
        runs.OutagesAsync(context.CancellationToken);

    [Allow(Role.Viewer)]
    public override Task<Run> GetRun(RunReference request, ServerCallContext context) =>
        runs.GetAsync(request.RunId, context.CancellationToken);

    [Allow(Role.Viewer)]
    public override Task<RunPage> ListRuns(ListRunsRequest request, ServerCallContext context)
    {
        if (request.Date.Length > 0)
        {
            // A date in another form would pass for a day without runs.
            Dates.Parse(request.Date);
        }

        return runs.ListAsync(request, context.CancellationToken);
    }

    [Allow(Role.Viewer)]
    public override async Task WatchRun(RunReference request, IServerStreamWriter<Run> responseStream, ServerCallContext context)
    {
        // An open stream would otherwise hold up the server's shutdown.
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        await foreach (var run in runs.WatchAsync(request.RunId, ending.Token))
        {
            await responseStream.WriteAsync(run, CancellationToken.None);
        }
    }

    [Allow(Role.Viewer)]
    public override Task<RunResult> GetResult(RunReference request, ServerCallContext context) =>
        runs.ResultAsync(request.RunId, context.CancellationToken);

    [Allow(Role.Viewer)]
    public override async Task<HttpBody> DownloadFile(DownloadFileRequest request, ServerCallContext context)
    {
        var result = await FinishedResultAsync(request.RunId, context);
        var content = ResultFiles.Render(result, request.Name)
            ?? throw new NotFoundException($"this run has no such file; it has {string.Join(", ", ResultFiles.NamesIn(result))}");
        return Body(content, Path.GetExtension(request.Name) switch
        {
            ".csv" => "text/csv; charset=utf-8",
            ".json" => "application/json",
            ".html" => "text/html; charset=utf-8",
            _ => "application/octet-stream",
        });
    }

    [Allow(Role.Viewer)]
    public override async Task<HttpBody> DownloadArchive(RunReference request, ServerCallContext context) =>
        Body(ResultArchive.Of(await FinishedResultAsync(request.RunId, context)), "application/zip");

    [Allow(Role.Viewer)]
    public override Task<PipelineStatus> GetStatus(GetStatusRequest request, ServerCallContext context) =>
        status.ReadAsync(context.CancellationToken);

    private static HttpBody Body(byte[] content, string type) =>
        new() { ContentType = type, Data = UnsafeByteOperations.UnsafeWrap(content) };

    private async Task<RunResult> FinishedResultAsync(string runId, ServerCallContext context)
    {
        var result = (await runs.GetAsync(runId, context.CancellationToken)).IsFinished
            ? await runs.ResultAsync(runId, context.CancellationToken)
            : throw new RpcException(new Status(StatusCode.FailedPrecondition, "the run has not finished"));
        DownloadNames.Mark(context.GetHttpContext(), result.Standing);
        return result;
    }
}

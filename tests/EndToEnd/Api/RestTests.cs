using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Api;

[Trait("Speed", "Slow")]
public sealed class RestTests(GuardedServer guarded) : IClassFixture<GuardedServer>, IDisposable
{
    private readonly HttpClient rest = guarded.Server.Rest(GuardedServer.Operator);

    public void Dispose() => rest.Dispose();

    [Fact]
    public async Task A_zipped_case_is_run_watched_downloaded_and_rerun()
    {
        var caseId = (string)(await ReadAsync(UploadAsync(TinyCase.Zipped())))["caseId"];
        var request =
            new { caseId, date = TinyCase.Date, settings = new { reserveUpMw = 20, reserveDownMw = 20 }, idempotencyKey = "once" };
        var id = (string)(await ReadAsync(rest.PostAsJsonAsync("/v1/runs", request)))["id"];

        var watched = (await rest.GetStringAsync($"/v1/runs/{id}/watch")).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var schedule = await rest.GetStringAsync($"/v1/runs/{id}/files/schedule.csv");
        using var archive = new ZipArchive(await rest.GetStreamAsync($"/v1/runs/{id}/archive"));
        using var zipped = new StreamReader(archive.GetEntry("schedule.csv").Open());

        Assert.True(Run.Parser.ParseJson(watched[^1]).Published);
        Assert.StartsWith("time,resource,on,", schedule);
        Assert.Equal(schedule, await zipped.ReadToEndAsync());
        Assert.True(RunResult.Parser.ParseJson(await rest.GetStringAsync($"/v1/runs/{id}/result")).Verification.Secure);
        Assert.Equal(id, (string)(await ReadAsync(rest.PostAsJsonAsync("/v1/runs", request)))["id"]);
        Assert.Equal(
            id, (string)(await ReadAsync(rest.PostAsJsonAsync($"/v1/runs/{id}/rerun", new { stage = "verification" })))["parentId"]);
        Assert.NotEmpty((string)(await ReadAsync(rest.GetAsync("/v1/runs?page_size=1")))["nextPageToken"]);
        Assert.Equal(HttpStatusCode.NotFound, (await rest.GetAsync($"/v1/runs/{id}/files/headroom.db")).StatusCode);
        Assert.DoesNotContain(GuardedServer.Operator, guarded.Server.Process.Errors);
    }

    [Fact]
    public async Task A_day_is_published_replanned_and_read_and_a_viewer_changes_nothing()
    {
        const string Date = "2024-06-22";
        using var viewer = guarded.Server.Rest(GuardedServer.Viewer);
        var caseId = (string)(await ReadAsync(UploadAsync(TinyCase.Zipped())))["caseId"];
        var first = await FinishAsync("/v1/runs", new { caseId, date = Date, settings = new { reserveUpMw = 20, reserveDownMw = 20 } });
        await ReadAsync(rest.PostAsJsonAsync($"/v1/runs/{first}/publish", new { }), HttpStatusCode.BadRequest);
        await ReadAsync(rest.PostAsJsonAsync($"/v1/runs/{first}/publish", new { reason = "planned" }));

        var second = await FinishAsync(
            $"/v1/runs/{first}/replan", new { from = "14:00", outages = new[] { new { generator = "A", end = $"{Date}T16:00:00Z" } } });

        var day = OperatingDay.Parser.ParseJson(await viewer.GetStringAsync($"/v1/days/{Date}"));
        Assert.Equal((second, first), (day.InForce.Id, day.Changes[^1].ReplacedRunId));
        var download = await viewer.GetAsync($"/v1/runs/{first}/files/summary.json");
        Assert.Contains(second, await download.Content.ReadAsStringAsync());
        Assert.Equal("REPLACED-summary.json", download.Content.Headers.ContentDisposition.FileName);
        foreach (var path in new[] { $"/v1/runs/{first}/publish", $"/v1/runs/{first}/replan", "/v1/prune" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await viewer.PostAsJsonAsync(path, new { })).StatusCode);
        }

        async Task<string> FinishAsync(string path, object request)
        {
            var id = (string)(await ReadAsync(rest.PostAsJsonAsync(path, request)))["id"];
            await rest.GetStringAsync($"/v1/runs/{id}/watch");
            return id;
        }
    }

    [Fact]
    public async Task A_bad_case_gets_400_with_every_problem()
    {
        var spoiled = TinyCase.Zipped(
            files => files["generators.csv"] = files["generators.csv"].Replace("A,1,40", "A,1,-1").Replace("B,1,40", "B,1,x"));

        var message = (string)(await ReadAsync(UploadAsync(spoiled), HttpStatusCode.BadRequest))["message"];

        Assert.Contains("generators.csv, row 2, column min_mw", message);
        Assert.Contains("generators.csv, row 3, column min_mw", message);
    }

    [Theory]
    [InlineData("/v1/runs/absent", HttpStatusCode.NotFound)]
    [InlineData("/v1/runs/absent/watch", HttpStatusCode.NotFound)]
    [InlineData("/v1/days/tomorrow", HttpStatusCode.BadRequest)]
    [InlineData("/v1/runs?page_token=x", HttpStatusCode.BadRequest)]
    [InlineData("/v1/runs?page_size=many", HttpStatusCode.BadRequest)]
    [InlineData("/v1/runs?published=true", HttpStatusCode.BadRequest)]
    [InlineData("/v1/runs?date=20.06.2024", HttpStatusCode.BadRequest)]
    [InlineData("/v1/runs?publishedOnly=true&daily_only=true&date=2024-06-20", HttpStatusCode.OK)]
    public async Task A_request_gets_its_status(string path, HttpStatusCode status) =>
        Assert.Equal(status, (await rest.GetAsync(path)).StatusCode);

    [Fact]
    public async Task A_mistyped_setting_is_refused_by_name()
    {
        var request = new { caseId = "any", settings = new { commitment = new { timeLimit = 5 } } };

        Assert.Contains("timeLimit", (string)(await ReadAsync(rest.PostAsJsonAsync("/v1/runs", request), HttpStatusCode.BadRequest))["message"]);
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_on_rest_and_grpc()
    {
        var oversize = new byte[(1 << 20) + 1];
        rest.DefaultRequestHeaders.ExpectContinue = true;
        using var channel = GrpcChannel.ForAddress(guarded.Server.GrpcUrl);
        var grpc = new CoordinatorService.CoordinatorServiceClient(channel.WithToken(GuardedServer.Operator));

        var overGrpc = await Assert.ThrowsAsync<RpcException>(
            async () => await grpc.UploadCaseArchiveAsync(new() { Data = ByteString.CopyFrom(oversize) }));

        Assert.Equal(StatusCode.ResourceExhausted, overGrpc.StatusCode);
        Assert.Contains("limit of 1 MB", (string)(await ReadAsync(UploadAsync(oversize), HttpStatusCode.RequestEntityTooLarge))["message"]);
    }

    [Fact]
    public async Task The_openapi_document_describes_every_call()
    {
        var paths = (await ReadAsync(rest.GetAsync("/openapi/v1.json")))["paths"].AsObject();

        Assert.Equal(CoordinatorService.Descriptor.Methods.Count, paths.Sum(path => path.Value.AsObject().Count));
    }

    [Theory]
    [InlineData(null, "needs a valid token")]
    [InlineData(GuardedServer.Viewer, "may not do that")]
    public async Task The_command_line_explains_a_refusal(string? token, string message)
    {
        using var user = new Workspace { Settings = { ["HEADROOM_TOKEN"] = token } };

        Assert.Contains(message, (await user.RunAsync($"run {Workspace.TinyDay} --server {guarded.Server.Url}", exitCode: 2)).Errors);
    }

    private static async Task<JsonNode> ReadAsync(Task<HttpResponseMessage> call, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {body}");
        return JsonNode.Parse(body);
    }

    private Task<HttpResponseMessage> UploadAsync(byte[] zip) =>
        rest.PostAsync("/v1/cases/archive", new ByteArrayContent(zip) { Headers = { ContentType = new("application/zip") } });
}

using System.Net;
using System.Text.Json.Nodes;
using Headroom.EndToEnd.Tests.Cli;

namespace Headroom.EndToEnd.Tests.Api;

/// <summary>A limit on the size of the program's files stands in for a full disk.</summary>
[Trait("Speed", "Slow")]
public sealed class FullStoreTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_server_whose_store_cannot_grow_is_not_ready_until_it_has_been_pruned()
    {
        using var server = user.StartWithFileLimit(kilobytes: 600, "serve --port 0");
        await Eventually.TrueAsync(() => server.HasExited || server.Output.Length > 0);
        using var http = new HttpClient { BaseAddress = new Uri(server.Output.Trim()) };
        Assert.Equal("Healthy", await http.GetStringAsync("/health/ready"));

        var runs = 0;
        while (await RunAsync(http, $"case {runs}"))
        {
            Assert.True(++runs < 50, "The store never filled.");
        }

        using var ready = await http.GetAsync("/health/ready");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, ready.StatusCode);
        Assert.Contains("The store cannot be written", await ready.Content.ReadAsStringAsync());
        Assert.Contains("no room to grow", await http.GetStringAsync("/v1/status"));
        await Eventually.TrueAsync(async () => await Distributed.ServiceMetrics.ReadAsync(server.Output.Trim(), "headroom_store_writable") == 0);

        Assert.Contains($"Removed {runs} runs", (await user.RunAsync($"prune --keep-days 0 --server {http.BaseAddress}")).Output);
        Assert.Equal("Healthy", await http.GetStringAsync("/health/ready"));
        Assert.True(await RunAsync(http, "after pruning"));
    }

    [Fact]
    public async Task A_store_that_is_beyond_the_limit_already_can_be_read_and_pruned_back_under_it()
    {
        using (var server = await Server.StartAsync(user))
        {
            using var http = server.Rest();
            for (var number = 0; number < 5; number++)
            {
                Assert.True(await RunAsync(http, $"case {number}"));
            }

            await server.Process.SignalAsync("TERM");
            await server.Process.EndedAsync();
        }

        var kilobytes = new FileInfo(user[".headroom/headroom.db"]).Length / 1024 / 2;
        Assert.Contains("no room to grow", (await user.StartWithFileLimit(kilobytes, "mtdp tiny").ExitsAsync(2)).Errors);
        await user.StartWithFileLimit(kilobytes, "runs").ExitsAsync(0);
        Assert.Contains("Removed 5 runs", (await user.StartWithFileLimit(kilobytes, "prune --keep-days 0").ExitsAsync(0)).Output);
        Assert.InRange(new FileInfo(user[".headroom/headroom.db"]).Length / 1024, 1, kilobytes);
    }

    /// <returns>False if the store had no room for it.</returns>
    private static async Task<bool> RunAsync(HttpClient http, string caseName)
    {
        using var archive = new ByteArrayContent(TinyCase.Zipped(files => files["case.json"] = files["case.json"].Replace("tiny", caseName)));
        archive.Headers.ContentType = new("application/zip");
        using var stored = await http.PostAsync("/v1/cases/archive", archive);
        if (stored.StatusCode == HttpStatusCode.ServiceUnavailable)
        {
            return false;
        }

        var request = new JsonObject { ["caseId"] = (string)JsonNode.Parse(await stored.Content.ReadAsStringAsync())["caseId"], ["target"] = "mtdp" };
        using var started = await http.PostAsync("/v1/runs", new StringContent(request.ToJsonString(), null, "application/json"));
        if (started.StatusCode == HttpStatusCode.ServiceUnavailable)
        {
            return false;
        }

        var id = JsonNode.Parse(await started.Content.ReadAsStringAsync())["id"];
        Assert.Contains("RUN_STATE_SUCCEEDED", await http.GetStringAsync($"/v1/runs/{id}/watch"));
        return true;
    }
}

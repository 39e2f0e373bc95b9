using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;

namespace Headroom.EndToEnd.Tests.Monitoring;

/// <summary>A real Prometheus on loopback, with the project's alert rules.</summary>
internal sealed class PrometheusServer : IDisposable
{
    private readonly string program = Needs.Program("prometheus");
    private readonly TempFolder folder = new();
    private readonly ChildProcess process;
    private readonly HttpClient api;

    public PrometheusServer(string token, params IEnumerable<string> urls)
    {
        File.WriteAllText(folder["prometheus.yml"], $$"""
            global: { scrape_interval: 1s, evaluation_interval: 1s }
            rule_files: ['{{FileNamed("alerts.yml")}}']
            scrape_configs:
              - job_name: headroom
                authorization: { credentials: '{{token}}' }
                static_configs: [{ targets: {{JsonSerializer.Serialize(urls.Select(url => new Uri(url).Authority))}} }]
            """);
        var address = FreeAddress();
        api = new HttpClient { BaseAddress = new Uri($"http://{address}/api/v1/") };
        process = new ChildProcess(
            program, [$"--config.file={folder["prometheus.yml"]}", $"--storage.tsdb.path={folder["data"]}",
                $"--web.listen-address={address}"]);
    }

    public static string FileNamed(string name) => Path.Combine(Needs.RepositoryRoot, "infra", "monitoring", name);

    /// <summary>Waits until the query matches at least one series.</summary>
    public Task FindAsync(string query) => Eventually.TrueAsync(() => MatchesAsync(query), query);

    public void Dispose()
    {
        process.Dispose();
        api.Dispose();
        folder.Dispose();
    }

    private static string FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint.ToString();
    }

    private async Task<bool> MatchesAsync(string query)
    {
        try
        {
            var answer = await api.GetFromJsonAsync<JsonElement>($"query?query={Uri.EscapeDataString(query)}");
            return answer.GetProperty("data").GetProperty("result").GetArrayLength() > 0;
        }
        catch (HttpRequestException starting) when (starting.StatusCode is null or HttpStatusCode.ServiceUnavailable)
        {
            return false;
        }
    }
}

using System.Net.Http.Headers;
using System.Text.RegularExpressions;
using Headroom.EndToEnd.Tests.Cli;

namespace Headroom.EndToEnd.Tests.Api;

/// <summary><c>headroom serve</c> on free ports.</summary>
internal sealed partial class Server(Workspace workspace, ChildProcess process) : IDisposable
{
    public Workspace Workspace => workspace;

    public ChildProcess Process => process;

    public string Url => process.Output.Trim();

    public string GrpcUrl => GrpcUrlInLog().Match(process.Errors).Groups[1].Value;

    public static async Task<Server> StartAsync(Workspace workspace)
    {
        var server = new Server(workspace, workspace.Start("serve --port 0"));
        await Eventually.TrueAsync(() => server.Process.HasExited || (server.Url.Length > 0 && server.GrpcUrl.Length > 0));
        Assert.False(server.Process.HasExited, server.Process.Errors);
        return server;
    }

    public HttpClient Rest(string token = null) => new()
    {
        BaseAddress = new Uri(Url),
        DefaultRequestHeaders = { Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token) },
    };

    public void Dispose() => process.Dispose();

    [GeneratedRegex("\"GrpcUrl\":\"([^\"]+)\"")]
    private static partial Regex GrpcUrlInLog();
}

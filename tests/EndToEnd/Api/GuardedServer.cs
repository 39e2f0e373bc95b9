using Headroom.EndToEnd.Tests.Cli;

namespace Headroom.EndToEnd.Tests.Api;

/// <summary>One server with tokens, for a class of tests.</summary>
public sealed class GuardedServer : IAsyncLifetime
{
    public const string Viewer = "viewer-3f1c";
    public const string Operator = "operator-8a42";

    internal Server Server { get; private set; }

    public async ValueTask InitializeAsync() => Server = await Server.StartAsync(new Workspace
    {
        Settings =
        {
            ["HEADROOM_VIEWER_TOKEN"] = Viewer,
            ["HEADROOM_OPERATOR_TOKEN"] = Operator,
            ["HEADROOM_MAX_UPLOAD_MB"] = "1",
            ["HEADROOM_LOG_LEVEL"] = "debug",
        },
    });

    public ValueTask DisposeAsync()
    {
        Server.Dispose();
        Server.Workspace.Dispose();
        return ValueTask.CompletedTask;
    }
}

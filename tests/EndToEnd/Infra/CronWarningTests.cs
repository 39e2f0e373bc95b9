using Headroom.EndToEnd.Tests.Api;
using Headroom.EndToEnd.Tests.Cli;

namespace Headroom.EndToEnd.Tests.Infra;

public sealed class CronWarningTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_cron_expression_with_both_kinds_of_day_is_warned_of_at_start()
    {
        workspace.Settings["HEADROOM_DAILY_CASE"] = "tiny";
        workspace.Settings["HEADROOM_DAILY_CRON"] = "0 12 1 * MON";

        using var server = await Server.StartAsync(workspace);

        Assert.Contains("gives both a day of the month and a weekday", server.Process.Errors);
    }
}

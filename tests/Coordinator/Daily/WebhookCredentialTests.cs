using System.Collections.Concurrent;
using System.Text;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Outbox;
using Headroom.Coordinator.Tests.Support;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Headroom.Coordinator.Tests.Daily;

public class WebhookCredentialTests
{
    [Theory]
    [InlineData("ops:s3cret@", "ops:s3cret")]
    [InlineData("ops%40grid:s3cret%3A%2F%C3%A9+@", "ops@grid:s3cret:/é+")]
    [InlineData("s3cret@", "s3cret:")]
    [InlineData("", null)]
    public async Task A_URLs_credentials_are_sent_as_Basic_authentication_and_never_logged(string inUrl, string? credentials)
    {
        using var folder = new TempFolder();
        await using var webhook = new WebhookReceiver { Status = 401 };
        var settings = new Dictionary<string, string>
        {
            ["DAILY_CASE"] = TinyCase.Write(folder["case"]),
            ["DAILY_WEBHOOK"] = (await webhook.StartAsync()).Replace("://", $"://{inUrl}"),
        };
        var log = new LogLines();

        // The case has no forecast for today, so the daily run fails and says so.
        await using var pipeline = await TestPipeline.StartAsync(folder["store"], new ScriptedStages(), serving: true, settings, services => services
            .AddSerilog(new LoggerConfiguration().MinimumLevel.Verbose().WriteTo.Sink(log).CreateLogger())
            .AddSingleton(provider => DailySettings.Read(provider.GetRequiredService<IConfiguration>()))
            .AddHostedService<DailyScheduler>()
            .AddHostedService<WebhookRelay>());
        await Eventually.TrueAsync(() => log.Lines.Any(line => line.Contains("status 401")));

        var expected = credentials is null ? null : $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials))}";
        Assert.Equal(expected, webhook.Authorization);
        Assert.DoesNotContain(log.Lines, line => line.Contains("s3cret") || line.Contains("Basic"));
    }

    private sealed class LogLines : ILogEventSink
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public void Emit(LogEvent logEvent) =>
            Lines.Enqueue($"{logEvent.MessageTemplate} {string.Join(' ', logEvent.Properties.Values)} {logEvent.Exception}");
    }
}

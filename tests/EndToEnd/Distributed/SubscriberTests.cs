using System.Text;
using System.Text.RegularExpressions;
using RabbitMQ.Client;

namespace Headroom.EndToEnd.Tests.Distributed;

/// <summary>Outsiders on the broker, well behaved or not.</summary>
[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public sealed partial class SubscriberTests(SharedServices services) : IAsyncLifetime
{
    private const string RunFinished = "Headroom.V1:RunFinished";

    private BusTap tap;

    public async ValueTask InitializeAsync()
    {
        Deployment.IsNeeded();
        await services.Stack.UpAsync();
        tap = await services.TapAsync();
    }

    public ValueTask DisposeAsync() => tap?.DisposeAsync() ?? ValueTask.CompletedTask;

    [Fact]
    public async Task Each_event_in_the_manual_has_its_exchange_before_its_first_message()
    {
        var manual = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "api.md"));
        var events = EventRow().Matches(manual.Split("\n## ").Single(section => section.StartsWith("Events", StringComparison.Ordinal)))
            .Select(row => row.Groups[1].Value).ToList();

        // These services have no daily run, so this one is never sent.
        Assert.Contains("DailyRunDelayed", events);
        await Assert.AllAsync(events, name => tap.Channel.ExchangeDeclarePassiveAsync($"Headroom.V1:{name}"));
    }

    [Theory]
    [InlineData("StageCompleted")]
    [InlineData("StageRequested")]
    public async Task A_full_queue_that_rejects_messages_holds_up_neither_runs_nor_other_subscribers(string message)
    {
        var full = await BindQueueAsync(message, new() { ["x-max-length"] = 1, ["x-overflow"] = "reject-publish" });
        var sound = await BindQueueAsync(message, []);

        await services.PublishedOnceAsync(await services.SubmitAsync());
        var later = await services.EndOfAsync(await services.SubmitAsync());

        Assert.True(later.Published);
        await Eventually.TrueAsync(() => ReceivesAsync(sound, later.Id));
        await Eventually.TrueAsync(async () => await UndeliveredAsync(message) > 0);
        Assert.Contains(services.Stack.LogOf("coordinator"), line => line.Contains(message) && line.Contains("reject-publish"));

        await tap.Channel.QueueDeleteAsync(full);
        await Eventually.TrueAsync(async () => await UndeliveredAsync(message) == 0);
    }

    [Fact]
    public async Task An_exchange_that_is_not_durable_holds_up_nothing_and_its_events_come_once_it_is_mended()
    {
        await tap.Channel.ExchangeDeleteAsync(RunFinished);
        await tap.Channel.ExchangeDeclareAsync(RunFinished, ExchangeType.Fanout, durable: false);
        var stages = await BindQueueAsync("StageCompleted", []);

        var first = await services.EndOfAsync(await services.SubmitAsync());
        var second = await services.EndOfAsync(await services.SubmitAsync());

        Assert.True(first.Published && second.Published);
        await Eventually.TrueAsync(() => ReceivesAsync(stages, second.Id));
        await Eventually.TrueAsync(async () => await UndeliveredAsync("RunFinished") >= 2);
        Assert.Contains(services.Stack.LogOf("coordinator"), line => line.Contains(RunFinished) && line.Contains("inequivalent arg 'durable'"));

        // No event may leave between the exchange's return and its binding.
        await services.Stack.RunAsync("stop", "coordinator");
        await tap.Channel.ExchangeDeleteAsync(RunFinished);
        await using var mended = await services.TapAsync();
        await services.Stack.UpAsync();
        await Eventually.TrueAsync(async () => await mended.FinishedAsync().AnyAsync(seen => seen.Run.Id == second.Id));
    }

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex EventRow();

    private Task<double?> UndeliveredAsync(string message) =>
        ServiceMetrics.ReadAsync(services.Url, "headroom_events_undelivered", $"event=\"{message}\"");

    // The queue ends with the test's connection. Only the exchange of requests heeds the routing key.
    private async Task<string> BindQueueAsync(string message, Dictionary<string, object> arguments)
    {
        var queue = await tap.Channel.QueueDeclareAsync("", durable: false, exclusive: true, autoDelete: false, arguments);
        await tap.Channel.QueueBindAsync(queue, $"Headroom.V1:{message}", V1.StageNames.Commitment);
        return queue;
    }

    private async Task<bool> ReceivesAsync(string queue, string runId)
    {
        while (await tap.Channel.BasicGetAsync(queue, autoAck: true) is { } delivery)
        {
            if (Encoding.UTF8.GetString(delivery.Body.Span).Contains(runId))
            {
                return true;
            }
        }

        return false;
    }
}

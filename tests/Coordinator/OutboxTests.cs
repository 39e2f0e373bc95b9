using System.Collections.Concurrent;
using Google.Protobuf;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Outbox;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace Headroom.Coordinator.Tests;

public class OutboxTests
{
    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task Of_messages_that_nobody_takes_only_the_newest_are_kept(string dialect)
    {
        await using var store = await TestStore.CreateAsync(dialect);
        await using var pipeline = await TestPipeline.StartAsync(store.Address, stages: null, serving: true);
        var outbox = pipeline.Get<OutboxStore>();

        await AddNoticesAsync(pipeline, Enumerable.Range(1, OutboxWatch.MostKeptOfEachType + 7).Select(number => $"{number}"));

        await Eventually.TrueAsync(async () => (await outbox.BacklogsAsync(default))[OutboxStore.Webhook].Messages == OutboxWatch.MostKeptOfEachType);
        Assert.Equal(new DailyNotice { Text = "8" }, (await outbox.DueAsync(OutboxStore.Webhook, DateTimeOffset.UtcNow, default))[0].Body);
    }

    [Fact]
    public async Task A_refused_message_steps_aside_and_is_given_up_after_its_last_attempt()
    {
        using var store = new TempFolder();
        var clock = new FakeTimeProvider();
        await using var pipeline = await TestPipeline.StartAsync(store.Path, stages: null, serving: true, add: services => services
            .AddSingleton<TimeProvider>(clock).AddSingleton<ChoosyRelay>().AddHostedService(provider => provider.GetRequiredService<ChoosyRelay>()));
        var (outbox, tried) = (pipeline.Get<OutboxStore>(), pipeline.Get<ChoosyRelay>().Tried);

        await AddNoticesAsync(pipeline, ["bad", "good"]);

        await Eventually.TrueAsync(async () => (await outbox.BacklogsAsync(default))[OutboxStore.Webhook] == new OutboxBacklog(1, 1));
        Assert.Equal(["bad", "good"], tried);
        await Eventually.TrueAsync(async () =>
        {
            clock.Advance(TimeSpan.FromHours(3));
            pipeline.Get<RunSignals>().Wake(RunSignals.AnyRun);
            return (await outbox.BacklogsAsync(default)).Count == 0;
        });
        Assert.Equal(15, tried.Count(text => text == "bad"));
    }

    private static Task<bool> AddNoticesAsync(TestPipeline pipeline, IEnumerable<string> texts) =>
        pipeline.Get<Database>().WriteAsync(async db =>
        {
            await OutboxStore.AddAsync(db, Ownership.Server, "", texts.Select(IMessage (text) => new DailyNotice { Text = text }));
            return true;
        }, default);

    private sealed class ChoosyRelay(OutboxStore outbox, OutboxWatch watch, RunSignals signals, TimeProvider clock)
        : Relay(OutboxStore.Webhook, "the test", outbox, watch, signals, clock, NullLogger.Instance)
    {
        public ConcurrentQueue<string> Tried { get; } = new();

        protected override Task<string> DeliverAsync(OutboxMessage message, CancellationToken stopping)
        {
            var text = ((DailyNotice)message.Body).Text;
            Tried.Enqueue(text);
            return Task.FromResult(text == "bad" ? "refused" : null);
        }
    }
}

using System.Security.Cryptography;
using System.Text;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Outbox;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Headroom.Coordinator.Tests.Daily;

public sealed class DailyRunTests : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private readonly ScriptedStages stages = new();
    private readonly WebhookReceiver webhook = new();

    // Noon in Brussels, when the run for 20 June is due.
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2024, 6, 19, 10, 0, 0, TimeSpan.Zero));
    private Dictionary<string, string> settings;
    private TestPipeline pipeline;

    public async ValueTask InitializeAsync()
    {
        settings = new()
        {
            ["DAILY_CASE"] = TinyCase.Write(folder["case"]),
            ["DAILY_CRON"] = "0 12 * * *",
            ["DAILY_SETTINGS"] = """{ "commitment": { "gap": 0.02 } }""",
            ["DAILY_WEBHOOK"] = await webhook.StartAsync(),
            ["DAILY_WEBHOOK_SECRET"] = "shared",
        };
        await StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await pipeline.DisposeAsync();
        await webhook.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task Each_day_rereads_the_case_and_starts_where_the_day_before_ended()
    {
        var first = await DueRunAsync();
        File.WriteAllText(folder["case/renewables.csv"], File.ReadAllText(folder["case/renewables.csv"]).Replace("wind,40", "wind,45"));
        clock.Advance(TimeSpan.FromDays(1));
        var second = await DueRunAsync();
        clock.Advance(TimeSpan.FromDays(1));
        await DueRunAsync();

        Assert.Equal(("2024-06-20", "2024-06-21", first.Id), (first.Spec.Date, second.Spec.Date, second.Spec.PreviousRunId));
        Assert.Equal(
            [(-5.0, 0.0, 40.0, 0.02), (24, 100, 45, 0.02), (48, 100, 45, 0.02)],
            stages.Commitment.Requests.Select(asked =>
                (asked.System.Generators[3].InitialH, asked.System.Generators[3].InitialMw, asked.System.Plants[0].CapacityMw, asked.Settings.Gap)));
    }

    [Fact]
    public async Task No_day_runs_twice_and_downtime_is_caught_up_once()
    {
        await DueRunAsync();
        await RestartAsync();
        await DueRunAsync();
        clock.Advance(TimeSpan.FromDays(3.5));
        await RestartAsync();
        var caughtUp = await DueRunAsync();
        await DueRunAsync();

        Assert.Equal(["2024-06-23", "2024-06-20"], (await pipeline.Runs.ListAsync(new())).Runs.Select(run => run.Spec.Date));
        Assert.Contains("No daily schedule was published for 2024-06-22", Assert.Single(caughtUp.Warnings));
        Assert.Equal("2024-06-24", pipeline.Get<DailyScheduler>().Status.NextDate);
    }

    [Fact]
    public async Task A_day_waits_for_the_day_before_until_its_own_deadline()
    {
        stages.Commitment.Held = true;
        await CheckAsync();
        clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal("2024-06-20", (await CheckAsync()).Spec.Date);

        clock.Advance(TimeSpan.FromMinutes(61));

        Assert.True(await CheckAsync() is { Spec.Date: "2024-06-21", Late: true, Warnings.Count: 1 });
    }

    [Fact]
    public async Task A_broken_case_fails_the_day_aloud_and_a_rerun_mends_the_chain()
    {
        File.Move(folder["case/generators.csv"], folder["generators.csv"]);
        var broken = await DueRunAsync();
        File.Move(folder["generators.csv"], folder["case/generators.csv"]);
        var rerun = await pipeline.EndOfAsync(await pipeline.Runs.RerunAsync(
            new RerunRequest { RunId = broken.Id, Stage = StageNames.Forecast, CaseId = (await pipeline.RequestAsync()).CaseId }));
        clock.Advance(TimeSpan.FromDays(1));

        Assert.Equal(rerun.Id, (await DueRunAsync()).Spec.PreviousRunId);
        var notices = await NoticesAsync(3);
        Assert.Equal(["failed", "succeeded", "succeeded"], notices.Select(notice => notice.Event));
        Assert.Contains("generators.csv", notices[0].Text);
        Assert.Contains("generators.csv", (await pipeline.Runs.ResultAsync(broken.Id)).Failure);
    }

    [Fact]
    public async Task Lateness_is_announced_once_and_the_run_goes_on()
    {
        stages.Commitment.Held = true;
        await CheckAsync();
        clock.Advance(TimeSpan.FromMinutes(59));
        Assert.False((await CheckAsync()).Late);
        clock.Advance(TimeSpan.FromMinutes(2));
        await CheckAsync();
        await CheckAsync();
        stages.Commitment.Held = false;

        Assert.Equal(["late", "succeeded"], (await NoticesAsync(2)).Select(notice => notice.Event));
    }

    [Fact]
    public async Task A_refused_notice_is_sent_again_with_the_same_key_and_signature()
    {
        webhook.Status = 503;
        await DueRunAsync();

        await Eventually.TrueAsync(() =>
        {
            clock.Advance(TimeSpan.FromSeconds(1));
            return webhook.Posts.Count >= 2;
        });

        var (body, _, signature) = Assert.Single(webhook.Posts.Distinct());
        Assert.Equal("sha256=" + Convert.ToHexStringLower(HMACSHA256.HashData("shared"u8, Encoding.UTF8.GetBytes(body))), signature);
    }

    private async Task StartAsync() =>
        pipeline = await TestPipeline.StartAsync(folder["store"], stages, serving: true, settings, services => services
            .AddSingleton<TimeProvider>(clock)
            .AddSingleton(provider => DailySettings.Read(provider.GetRequiredService<IConfiguration>()))
            .AddSingleton<DailyScheduler>()
            .AddHostedService<WebhookRelay>());

    private async Task RestartAsync()
    {
        await pipeline.DisposeAsync();
        await StartAsync();
    }

    /// <returns>The newest run.</returns>
    private async Task<Run> CheckAsync()
    {
        await pipeline.Get<DailyScheduler>().CheckAsync(default);
        return (await pipeline.Runs.ListAsync(new())).Runs[0];
    }

    private async Task<Run> DueRunAsync() => await pipeline.EndOfAsync(await CheckAsync());

    private async Task<List<DailyNotice>> NoticesAsync(int count)
    {
        await Eventually.TrueAsync(() => webhook.Posts.Count >= count);
        return [.. webhook.Posts.Select(post => DailyNotice.Parser.ParseJson(post.Body))];
    }
}

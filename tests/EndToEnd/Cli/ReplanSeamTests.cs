using Google.Protobuf.WellKnownTypes;
using Headroom.Cli.Runs;
using Headroom.Coordinator;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Runs;
using Headroom.Grid.Cases;
using Headroom.Grid.Schedules;
using Headroom.V1;
using Headroom.Verification;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Headroom.EndToEnd.Tests.Cli;

/// <summary>
/// With the real stages. A replan is made and verified on a cut day, so verifying its whole day in one piece is an independent check.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class ReplanSeamTests : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private readonly SetClock clock = new();
    private IHost host;

    private IRunService Runs => host.Services.GetRequiredService<IRunService>();

    public async ValueTask InitializeAsync()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<TimeProvider>(clock).AddSqliteStore(folder["store"], serving: false)
            .AddCoordinator(builder.Configuration).AddEmbeddedStages();
        host = builder.Build();
        await host.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await ((IAsyncDisposable)host).DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task The_largest_unit_trips_at_14_on_a_reference_day()
    {
        var first = await RunAsync(CaseReader.Read(Needs.SharedData("cases/ieee118")), "2023-02-14", reserveMw: 150, gap: 0.03);
        var largest = first.System.Generators.Zip(first.Commitment.Schedule.Periods[14].Generators)
            .Where(unit => unit.Second.On).MaxBy(unit => unit.First.MaxMw).First;

        var replan = await ReplanAsync(first, 14, new Outage { Generator = largest.Id });

        var index = first.System.Generators.IndexOf(largest);
        Assert.DoesNotContain(replan.Commitment.Schedule.Periods.Skip(14), period => period.Generators[index].On);
    }

    [Fact]
    public async Task Replans_on_replans_hold_across_every_seam_with_storage_tiers_and_look_ahead()
    {
        var random = new Random(1);
        var result = await RunAsync(Demanding(), TinyCase.Date, reserveMw: 10, gap: 0.01);
        foreach (var period in new[] { 0, 2, 9, 15, 12, 23 })
        {
            var end = result.Day.Periods[period].Start + Duration.FromTimeSpan(TimeSpan.FromHours(2));
            var derating = new Outage { Generator = "C", End = end, AvailableMw = random.Next(2) * 150 };
            result = await ReplanAsync(result, period, period < 20 ? [derating] : []);
        }
    }

    [Fact]
    public async Task A_sound_schedule_passes_its_check_at_every_hour_of_its_day()
    {
        var source = Demanding();
        var result = await RunAsync(source, TinyCase.Date, reserveMw: 10, gap: 0.01);
        await Runs.PublishAsync(new() { RunId = result.RunId, Reason = "planned" });
        foreach (var (hour, period) in result.Day.Periods.Take(24).Index())
        {
            clock.Now = period.Start.ToDateTimeOffset().AddMinutes(10);
            await host.Services.GetRequiredService<Coordinator.Editing.RunEditor>().ChangeDayAsync(TinyCase.Date, day =>
            {
                day.AskForCheck(day.EditInForce(), "another hour");
                return Task.CompletedTask;
            }, default);

            await Eventually.TrueAsync(async () =>
            {
                await host.Services.GetRequiredService<DayReconciler>().CheckAsync(TinyCase.Date, default);
                return (await Runs.GetAsync(result.RunId)).Standing.Check.State != CheckState.Pending;
            });

            var check = (await Runs.GetAsync(result.RunId)).Standing.Check;
            Assert.Empty(check.Findings);
            Assert.Equal(24 - hour, (await Runs.ResultAsync(check.RunId)).Day.PublishedPeriods);
        }
    }

    private Case Demanding()
    {
        var source = CaseReader.Read(TinyCase.Write(folder["case"]));
        source.LookAheadHours = 2;
        source.System.Generators[3].StartupTiers.Add(new StartupTier { OffH = 12, Cost = 900 });
        var battery = new Storage { EnergyMwh = 70, InitialMwh = 10, FinalMwh = 20, ChargeEfficiency = 0.93, DischargeEfficiency = 0.91 };
        source.System.Flexible.Add(
            new FlexibleResource(source.System.Flexible[0]) { Id = "Battery", MinMw = -17, MaxMw = 17, MaxGain = 0, Storage = battery });
        return source;
    }

    private async Task<RunResult> RunAsync(Case source, string date, double reserveMw, double gap) =>
        await SecureResultAsync(await Runs.SubmitAsync(new()
        {
            CaseId = await Runs.UploadAsync(new CaseContent { Case = source }),
            Date = date,
            Settings = new() { ReserveUpMw = reserveMw, ReserveDownMw = reserveMw, Commitment = new() { Gap = gap } },
        }));

    private async Task<RunResult> ReplanAsync(RunResult before, int period, params Outage[] outages)
    {
        var after = await SecureResultAsync(
            await Runs.ReplanAsync(new() { RunId = before.RunId, From = $"{period}:00", Outages = { outages } }));

        var whole = new VerificationStage().Run(new()
        {
            System = after.System,
            Day = after.Day,
            Reserve = after.Reserve,
            Schedule = after.Commitment.Schedule,
            ClaimedCost = after.Commitment.Cost,
        });
        Assert.Empty(whole.Violations);
        Assert.Equal(before.System, after.System);
        Assert.Equal(before.Commitment.Schedule.Periods.Take(period), after.Commitment.Schedule.Periods.Take(period));
        Assert.Equal(whole.Cost.Total, after.Verification.Cost.Total, 0.01);
        Assert.Equal(whole.PeriodCosts, EarlierCosts.ByPeriod(after), (one, other) => Math.Abs(one.Total - other.Total) < 0.1);
        Assert.Equal(whole.Trips, after.Verification.Trips);
        Assert.Equal(whole.Flows, after.Verification.Flows);
        return after;
    }

    private async Task<RunResult> SecureResultAsync(Run started)
    {
        var run = await Runs.WatchAsync(started.Id).LastAsync();
        Assert.True(run.Published, $"{run.State} {run.Failure}");
        return await Runs.ResultAsync(run.Id);
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}

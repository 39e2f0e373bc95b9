using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Replanning;

public class ReplanTests : OperatingDayTest
{
    [Fact]
    public async Task A_replan_asks_for_the_rest_of_the_day_and_gives_the_whole()
    {
        var first = await SettleAsync();
        GoTo(14);

        var replan = await Pipeline.EndOfAsync(await Runs.ReplanAsync(
            new() { RunId = first.Id, From = "14:00", ChangeCost = 7, Outages = { new Outage { Generator = "B" } } }));

        var (before, after) = (await Runs.ResultAsync(first.Id), await Runs.ResultAsync(replan.Id));
        var asked = Stages.Commitment.Requests.Last();
        Assert.Equal(
            (At(14), 10, 10, 7), (asked.Day.Periods[0].Start, asked.Day.PublishedPeriods, asked.Reserve.Periods.Count, asked.ChangeCost));
        Assert.Equal(before.Commitment.Schedule.Periods.Skip(14).Select(period => period.Generators),
            asked.PreviousSchedule.Periods.Select(period => period.Generators));
        Assert.All(asked.System.Generators, unit => Assert.Equal((14, 100), (unit.InitialH, unit.InitialMw)));
        Assert.Equal(Enumerable.Range(14, 10), await HoursOffAsync(replan, unit: 1));
        Assert.Equal(before.System, after.System);
        Assert.Equal(Enumerable.Range(0, 24), after.Verification.Trips.Select(trip => trip.Period));
        Assert.Equal(((14 * 4) + (10 * 3)) * OutageStages.CostPerUnitPeriod, replan.Figures.Cost);
        Assert.Equal((true, true), (replan.IsInForce, replan.Stage(StageNames.Mtdp).Reused));
    }

    [Theory]
    [InlineData("16:00", -2.0)]
    [InlineData("14:00", 14.0)]
    [InlineData("10:00", 10.0)]
    public async Task A_second_replan_starts_from_whichever_plan_held_at_its_time(string from, double hoursOfB)
    {
        var replan = await ReplanAsync(await SettleAsync(), "14:00", Out("B"));

        var second = await ReplanAsync(replan, from);

        Assert.Equal(hoursOfB, Stages.Commitment.Requests.Last().System.Generators[1].InitialH);
        Assert.Equal(Enumerable.Range(14, 6), await HoursOffAsync(second, unit: 1));
        Assert.Equal(replan.Figures.Cost, second.Figures.Cost);
    }

    [Fact]
    public async Task The_measured_state_replaces_the_planned_one_and_reaches_the_next_day()
    {
        var first = await SettleAsync();
        GoTo(11);

        await Pipeline.EndOfAsync(await Runs.ReplanAsync(new()
        {
            RunId = first.Id,
            From = "11:00",
            State =
            {
                new MeasuredState { Id = "A", PowerMw = 150 },
                new MeasuredState { Id = "B", PowerMw = 0 },
                new MeasuredState { Id = "C", Hours = 2 },
            },
        }));

        Assert.Equal([(11, 150), (-1e-6, 0), (2, 100), (11, 100)], InitialStates());
        GoTo(12);
        await SettleAsync(NextDay);
        Assert.Equal([(24, 100), (9, 100), (15, 100), (24, 100)], InitialStates());

        IEnumerable<(double, double)> InitialStates() =>
            Stages.Commitment.Requests.Last().System.Generators.Select(unit => (unit.InitialH, unit.InitialMw));
    }

    [Fact]
    public async Task A_run_that_was_stored_without_each_periods_cost_can_be_replanned()
    {
        var usual = Stages.Verification.Answer;
        Stages.Verification.Answer = _ => new() { Secure = true };
        var first = await SettleAsync();
        Stages.Verification.Answer = usual;

        var replan = await ReplanAsync(first, "14:00");

        // Four units at 100 MW and 10, 12, 14 and 80 a MWh, and the peaker's start.
        Assert.Equal((14 * 11_600) + 100 + (10 * 4 * OutageStages.CostPerUnitPeriod), replan.Figures.Cost, 1e-6);
    }

    [Fact]
    public async Task A_shortfall_is_reported_at_its_time_of_day()
    {
        var replan = await ReplanAsync(await SettleAsync(), "14:00", Out("A", 16), Out("B", 16), Out("C", 16));

        Assert.Equal(16, Assert.Single((await Runs.ResultAsync(replan.Id)).Commitment.Shortfalls).Period);
    }

    [Fact]
    public async Task Bad_requests_are_refused_with_their_cause_and_start_nothing()
    {
        var first = await SettleAsync();
        var reordered = TestPipeline.NewCase();
        (reordered.System.Generators[0].Id, reordered.System.Generators[1].Id) = ("B", "A");
        (ReplanRequest Request, string Cause)[] requests =
        [
            (new() { From = "14:10" }, "the one under way starts at 2024-06-20T14:00"),
            (new() { From = "2024-06-21T00:00" }, "not within"),
            (new() { From = "teatime" }, "such as 14:00"),
            (new() { From = "14:00", ChangeCost = double.NaN }, "change_cost"),
            (new() { From = "14:00", Outages = { Out("Z") } }, "'Z'"),
            (new() { From = "14:00", Outages = { Out("A", 16, 15) } }, "end"),
            (new() { From = "14:00", State = { new MeasuredState { Id = "Peeker", On = true } } }, "'Peaker'"),
            (new() { From = "14:00", State = { new MeasuredState { Id = "A", PowerMw = 150_000 } } }, "200"),
            (new() { From = "14:00", State = { new MeasuredState { Id = "A", On = false, PowerMw = 50 } } }, "must be near 0"),
            (new() { From = "14:00", CaseId = await Runs.UploadAsync(new CaseContent { Case = reordered }) }, "same order"),
        ];

        foreach (var (request, cause) in requests)
        {
            request.RunId = first.Id;
            Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => Runs.ReplanAsync(request))).Message);
        }

        Assert.Equal(first, Assert.Single(await AllAsync()));
    }
}

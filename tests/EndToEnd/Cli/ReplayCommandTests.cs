using System.Globalization;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class ReplayCommandTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_run_with_sized_operating_reserve_is_replayed_once_its_day_has_been_measured()
    {
        user.SizeOperatingReserve();
        await user.RunAsync($"run {Workspace.TinyDay} {Workspace.GivenReserve}");
        var (id, planned) = ((string)user.Summary()["run_id"], user.Rows("out/schedule.csv"));
        var requiredMw = Number(user.Rows("out/reserve.csv")[0]["operating_up_mw"]);
        Assert.InRange(requiredMw, 0.01 * 470 + 1, 20);
        Assert.Equal(requiredMw, planned.Where(row => row["time"] == planned[0]["time"]).Sum(row => Number(row["operating_up_mw"])), 0.01);

        var tooEarly = await user.RunAsync($"replay {id}", exitCode: 2);

        Assert.Contains("has no measured load on 2024-06-20", tooEarly.Errors);
        MeasuredTinyCase.AddFirstDay(user["tiny"]);

        var replay = await user.RunAsync($"replay {id} --case tiny --out replayed");

        Assert.Contains("only 23 of 24 periods were measured, and the day could not be kept secure in 1 of them", replay.Output);
        Assert.Contains("1 period of 2024-06-20, the first at 05:00", replay.Errors);
        var (periods, dispatch, summary) = (user.Rows("replayed/replay.csv"), user.Rows("replayed/replayed-schedule.csv"), user.Summary("replayed")["replay"]);
        Assert.Equal(planned.Select(row => row["on"]), dispatch.Select(row => row["on"]));
        Assert.Equal((30, "1", "0", "0"), (Number(periods[3]["net_load_error_mw"]), periods[3]["secure"], periods[5]["measured"], periods[12]["secure"]));
        var suppliedMw = dispatch.Where(row => row["time"] == periods[12]["time"]).Sum(row => Number(row["power_mw"]));
        Assert.Equal(900 - suppliedMw, (double)summary["load_not_served_mwh"], 0.01);
        Assert.Equal((double)user.Summary()["cost"]["total"], (double)summary["planned_cost"]);
        Assert.Equal((double)user.Summary()["cost"]["operating_reserve"], (double)user.Summary("replayed")["cost"]["operating_reserve"]);
        Assert.True((double)summary["realised_cost"] > (double)summary["planned_cost"]);
        Assert.False(File.Exists(user["replayed/schedule.csv"]));
        Assert.Equal([false, true], (await user.RunsAsync()).Select(run => run.Published));

        await user.RunAsync($"replay {id} --case tiny --out out", exitCode: 2);

        Assert.Equal(planned, user.Rows("out/schedule.csv"));
    }

    [Fact]
    public async Task A_study_replays_sized_operating_reserve_beside_the_fixed_share()
    {
        user.SizeOperatingReserve();
        MeasuredTinyCase.AddFirstDay(user["tiny"]);

        await user.RunAsync($"study {Workspace.TinyDay} {Workspace.GivenReserve} --models A,D --replay");

        var models = user.Rows("out/replays.csv");
        Assert.Equal([("A", "24", "1"), ("D", "24", "1")], models.Select(model => (model["model"], model["replayed_periods"], model["insecure_periods"])));
        Assert.Equal(2 * 0.01 * (22 * 470 + 2 * 640) / 24, Number(models[1]["operating_reserve_mw"]), 0.051);
        Assert.True(Number(models[0]["operating_reserve_mw"]) > Number(models[1]["operating_reserve_mw"]));
        Assert.Contains("fixed_share", user.Rows("out/rivals.csv").Select(row => row["rule"]));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}

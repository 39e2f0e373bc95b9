using System.Globalization;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class RangeCommandTests : IDisposable
{
    private const string FourDays = $"run {Workspace.TinyDay} --to 2024-06-23 {Workspace.GivenReserve}";

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Each_day_starts_from_the_one_before_and_the_totals_are_those_of_the_schedule()
    {
        await user.RunAsync(FourDays);

        var (summary, rows) = (user.Summary(), user.Rows("out/schedule.csv"));
        var peaker = rows.Where(row => row["resource"] == "Peaker").Select(row => row["on"]).ToList();
        Assert.True((bool)summary["secure"]);
        Assert.Equal(4 * 24, peaker.Count);

        // It starts at 22:00, and must then run for six hours.
        Assert.Equal("0111111", string.Concat(peaker[21..28]));
        foreach (var total in user.Rows("out/totals.csv"))
        {
            var own = rows.Where(row => row["resource"] == total["resource"]).ToList();
            var isUnit = total["resource"] is not ("F" or "W" or "S");
            Assert.Equal(own.Sum(row => Number(row["power_mw"])), Number(total["energy_mwh"]), 0.01);
            Assert.Equal(isUnit ? own.Count(row => row["on"] == "1") : 0, Number(total["hours_on"]));
            Assert.Equal(own.Zip(own.Skip(1)).Count(pair => (pair.First["on"], pair.Second["on"]) == ("0", "1")), Number(total["starts"]));
        }

        Assert.Equal((double)summary["cost"]["total"], Sum("totals", "cost"), 0.1);
        Assert.Equal((double)summary["cost"]["total"], Sum("days", "cost"), 0.1);
        Assert.Equal(4 * ((22 * 470) + (2 * 640)), Sum("days", "load_mwh"));
        Assert.Single(await user.RunsAsync(), run => !run.Stage("mtdp").Reused);
    }

    [Fact]
    public async Task A_day_that_fails_is_listed_and_the_next_starts_at_a_seam()
    {
        File.WriteAllText(user["tiny/outages.csv"], "generator,start,end\nA,2024-06-21 22:00,2024-06-21 23:00\nB,2024-06-21 22:00,2024-06-21 23:00\n");

        var command = await user.RunAsync(FourDays, exitCode: 3);

        Assert.Equal(["secure", "infeasible", "secure", "secure"], user.Rows("out/days.csv").Select(row => row["verdict"]));
        Assert.Contains("2024-06-21 has no schedule (infeasible)", command.Output);
        Assert.Equal("2024-06-22", (string)Assert.Single(user.Summary()["seams"].AsArray()));
        Assert.False((bool)user.Summary()["secure"]);
        Assert.DoesNotContain(user.Rows("out/schedule.csv"), row => row["time"].StartsWith("2024-06-21", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Pieces_mark_their_seam_and_a_range_without_limits_is_compared_but_never_secure()
    {
        await user.RunAsync($"{FourDays} --pieces 2");
        await user.RunAsync($"{FourDays} --without-frequency-limits --out free --compare {user.Summary()["range_id"]}");

        var (secure, free) = (user.Summary(), user.Summary("free"));
        Assert.Equal("2024-06-22", (string)Assert.Single(secure["seams"].AsArray()));
        Assert.Equal(4 * 24, user.Rows("out/schedule.csv").Count(row => row["resource"] == "A"));
        Assert.Equal((false, false), ((bool)free["secure"], File.Exists(user["free/schedule.csv"])));
        Assert.Equal(4 * 24, user.Rows("free/NOT-SECURE-schedule.csv").Count(row => row["resource"] == "A"));
        Assert.Equal((double)free["cost"]["total"] - (double)secure["cost"]["total"], (double)free["difference"]["cost"], 0.1);
        Assert.True((double)free["difference"]["cost"] < 0);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("KILL")]
    public async Task The_same_command_resumes_a_range_that_was_cut_short(string signal)
    {
        // Each day takes its whole time limit.
        const string Slow = $"run endless --date {TinyCase.Date} --to 2024-06-22 {Workspace.GivenReserve} --gap 0 --time-limit 3 --threads 1 --without-frequency-limits --out out";
        using var first = user.Start(Slow);
        await Eventually.TrueAsync(() => first.Errors.Contains("(1 of 3)"));
        await first.SignalAsync(signal);
        await first.EndedAsync();

        var second = await user.Start(Slow).EndedAsync();

        Assert.Contains("Resuming range", second.Errors);
        Assert.DoesNotContain(user.Rows("out/days.csv"), row => row["verdict"] is "" or "failed");
        Assert.Single(await user.RunsAsync($"--date {TinyCase.Date}"));
    }

    [Theory]
    [InlineData("--to 2024-06-19", "--to: must not be before --date")]
    [InlineData("--pieces 2", "--pieces: is only for a range")]
    [InlineData("--to 2024-06-21 --pieces 0", "--pieces: must be from 1 to 64")]
    [InlineData("--to 2024-06-21 --compare nothing", "there is no range 'nothing'")]
    public async Task Terms_that_cannot_be_meant_are_refused(string options, string words) =>
        Assert.Contains(words, (await user.RunAsync($"run {Workspace.TinyDay} {options}", exitCode: 2)).Errors);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private double Sum(string file, string column) => user.Rows($"out/{file}.csv").Sum(row => Number(row[column]));
}

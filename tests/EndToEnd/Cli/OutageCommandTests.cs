using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.V1;
using static Headroom.EndToEnd.Tests.Cli.Workspace;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class OutageCommandTests : IDisposable
{
    private const string NextDay = "2024-06-21";

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task An_open_outage_turns_the_next_day_red_until_it_is_withdrawn()
    {
        TinyCase.LowerThePeak(user["tiny"]);
        var today = await PublishedAsync($"run {TinyDay} {GivenReserve}");
        await PublishedAsync($"run tiny --date {NextDay} {GivenReserve} --after {today}");

        await user.RunAsync($"replan {today} --from 14:00 --outage A,to=open --outage B,from=22:00,to=02:00,mw=150 --reason tripped --label trip");

        Assert.Contains("A is out from 2024-06-20 14:00 until further notice", (await user.RunAsync($"day --date {NextDay}", exitCode: 3)).Output);
        var listed = (await user.RunAsync("outages")).Output.Trim().Split('\n');
        var id = listed[1].Split(',')[0];
        Assert.Equal(["id,generator,start,end,available_mw,source,reason", $"{id},A,2024-06-20T14:00+02:00,,0.000,operator,tripped"], listed);
        Assert.Equal(listed[0].Split(','), JsonNode.Parse((await user.RunAsync("outages --json")).Output)["outages"][0].AsObject().Select(pair => pair.Key));

        await user.RunAsync($"outages end {id} --reason mistaken");

        var derating = Assert.Single(OperatingDay.Parser.ParseJson((await user.RunAsync($"day --date {NextDay} --json", exitCode: 3)).Output).Entries);
        Assert.Equal(("local user", new DateTime(2024, 6, 21, 0, 0, 0)), (derating.Entered.Role, derating.Outage.End.ToDateTime()));
        await user.RunAsync($"day withdraw {derating.Id} --reason mistaken");
        await user.RunAsync($"publish {today} --reason mistaken");
        await user.RunAsync($"day --date {NextDay}");
    }

    [Fact]
    public async Task A_day_whose_store_cannot_be_written_is_not_called_sound()
    {
        var tomorrow = DateTime.UtcNow.AddDays(2);
        File.Delete(user["tiny/history.csv"]);
        File.WriteAllLines(
            user["tiny/forecast.csv"],
            ["time,load_mw,wind_mw,solar_mw", .. Enumerable.Range(-24, 72).Select(hour => $"{tomorrow.Date.AddHours(hour):s}Z,470,20,0")]);
        var day = $"--date {tomorrow.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}";
        await PublishedAsync($"run tiny {day} {GivenReserve}");
        var kilobytes = new FileInfo(user[".headroom/headroom.db"]).Length / 1024;

        var shown = await user.StartWithFileLimit(kilobytes, $"day {day}").ExitsAsync(3);

        Assert.All(["no longer being checked", "no room to grow"], part => Assert.Contains(part, shown.Output));
    }

    [Fact]
    public async Task A_no_break_space_does_not_split_a_contingency()
    {
        await user.RunAsync($"run {Needs.SharedData("faults/split-group")} --date 2024-06-01 --reserve-up 0 --reserve-down 0 --gap 0");

        Assert.Equal(241_209, (double)user.Summary()["cost"]["total"], tolerance: 1);
    }

    private async Task<string> PublishedAsync(string commandLine)
    {
        await user.RunAsync(commandLine);
        var id = (string)user.Summary()["run_id"];
        await user.RunAsync($"publish {id} --reason planned");
        return id;
    }
}

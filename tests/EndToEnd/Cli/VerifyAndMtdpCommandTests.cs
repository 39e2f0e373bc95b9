using System.Text.Json.Nodes;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class VerifyAndMtdpCommandTests : IDisposable
{
    private const string Day = $"--date {TinyCase.Date} {Workspace.GivenReserve}";

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_published_schedule_passes_and_a_spoiled_one_does_not()
    {
        await user.RunAsync($"run tiny {Day}");
        await user.RunAsync($"verify tiny {Day} --schedule out/schedule.csv");
        await user.RunAsync($"verify tiny {Day} --schedule out/schedule.csv --out out", exitCode: 2);
        var sized = (await user.RunAsync($"verify tiny --date {TinyCase.Date} --schedule out/schedule.csv --reserve-method history", exitCode: 3)).Output;
        Assert.Contains("secondary reserve", sized);

        var rows = user.Rows("out/schedule.csv");
        rows.ForEach(row => row["droop_gain"] = "0");
        File.WriteAllLines(user["spoiled.csv"], [string.Join(',', rows[0].Keys), .. rows.Select(row => string.Join(',', row.Values))]);
        var output = (await user.RunAsync($"verify tiny {Day} --schedule spoiled.csv --out checked --json", exitCode: 3)).Output;

        var kinds = JsonNode.Parse(output)["violations"].AsArray().Select(violation => (string)violation["kind"]);
        Assert.Equal(["nadir", "steady"], kinds.Distinct());
        Assert.NotEmpty(user.Rows("checked/security.csv"));
    }

    [Fact]
    public async Task Mtdp_writes_its_planes_and_reports_their_error()
    {
        var output = (await user.RunAsync("mtdp tiny --out planes")).Output;

        var written = JsonNode.Parse(File.ReadAllText(user["planes/mtdp.json"]));
        Assert.Contains($"{written["planes"].AsArray().Count} MTDP planes", output);
        Assert.InRange((double)written["held_out"]["mean_under_estimate"], 0, 0.03);
    }
}

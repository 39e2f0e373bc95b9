using System.Globalization;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class PsseCommandTests : IDisposable
{
    private const string Simulate = "simulate grid.raw --dynamics grid.dyr --trip";

    private readonly Workspace user = new();

    // Three like machines whose governors act at once, so that a trip has a closed form.
    public PsseCommandTests()
    {
        string[] ids = ["1", "2", "3"];
        var machines = ids.Select(id => $"1,'{id}',100,0,0,0,1,0,500,0,1,0,0,1,1,100,450,0\n");
        File.WriteAllText(user["grid.raw"], $"0,100,33,0,1,50\n\n\n1,'A',400,3\n2,'B',400,1\n0\n2,'1',1,1,1,300\n0\n0\n{string.Concat(machines)}0\n1,2,'1',0,0.01\n0\nQ\n");
        File.WriteAllLines(user["grid.dyr"], ids.Select(id => $"1 'GENCLS' {id} 5 0 /\n1 'TGOV1' {id} 0.05 0 1 0 0 0 0 /"));
    }

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Simulate_writes_the_closed_form_and_the_margin_that_covers_a_recording()
    {
        File.WriteAllText(user["recorded.csv"], "time_s,frequency_hz\n0,50.01\n5,49.7385\n9,49.8\n");

        var output = (await user.RunAsync($"{Simulate} 1_2 --load-damping 2 --deadband 0.01 --compare recorded.csv --out trip")).Output;

        var summary = user.Summary("trip");
        Assert.Equal(104 / 412.0, (double)summary["nadir_deviation_hz"], 1e-5);
        Assert.Equal(104 / 412.0, (double)summary["steady_deviation_hz"], 1e-5);
        Assert.Equal((0.5, 0.08), ((double)summary["rocof_hz_per_s"], (double)summary["suggested_loss_margin"]));
        Assert.Equal(50 - (104 / 412.0), double.Parse(user.Rows("trip/trace.csv")[^1]["frequency_hz"], CultureInfo.InvariantCulture), 1e-5);
        Assert.Contains("a loss_margin of 0.08 covers this trip", output);
        Assert.Contains("Recorded", File.ReadAllText(user["trip/report.html"]));
    }

    [Theory]
    [InlineData($"{Simulate} 9_1", "'9_1' is not the BUS_ID of a machine in service")]
    [InlineData($"{Simulate} 1_1 --deadband -1", "--deadband: must be from 0 to 5")]
    [InlineData("init out --dynamics grid.dyr", "--dynamics: needs --from with a PSS/E .raw file")]
    public async Task A_slip_is_explained_and_nothing_is_written(string commandLine, string expected)
    {
        Assert.Contains(expected, (await user.RunAsync(commandLine, exitCode: 2)).Errors);
        Assert.False(Path.Exists(user["out"]));
    }

    [Fact]
    public async Task The_command_that_init_prints_gives_a_verified_schedule()
    {
        var output = (await user.RunAsync("init grid --from grid.raw --dynamics grid.dyr")).Output;

        await user.RunAsync(output.Split("Next: headroom ")[1].Trim());

        Assert.Equal(24, user.Rows("out/security.csv").Select(row => row.First().Value).Distinct().Count());
    }
}

using System.Globalization;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class RealResponseCommandTests : IDisposable
{
    private const string Trip = $"simulate {Workspace.TinyDay} --schedule out/schedule.csv --out trip";

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_day_with_the_manuals_services_is_planned_verified_and_simulated()
    {
        var manual = File.ReadAllLines(Path.Combine(Needs.RepositoryRoot, "docs", "response.md"));
        var services = manual.SkipWhile(line => !line.StartsWith("id,direction", StringComparison.Ordinal)).TakeWhile(line => line != "```").ToList();
        File.WriteAllLines(user["tiny/services.csv"], services);
        File.WriteAllText(user["tiny/shedding.csv"], "id,deviation_hz,delay_s,load_share\nfirst,0.9,0.2,5%\n");
        user.Edit("tiny/case.json", "\"load_damping\"", "\"response\": \"saturating\", \"rocof_window_s\": 0.5, \"load_damping\"");

        await user.RunAsync($"run {Workspace.TinyDay} {Workspace.GivenReserve} --droop daily");
        await user.RunAsync($"verify {Workspace.TinyDay} {Workspace.GivenReserve} --droop daily --schedule out/schedule.csv");
        await user.RunAsync($"{Trip} --time 22:00 --trip A");

        var verified = user.Rows("out/security.csv").Single(row => row["tripped"] == "A" && row["time"].Contains("T22:00"));
        Assert.Equal(Number(verified["nadir_deviation_hz"]), (double)user.Summary("trip")["nadir_deviation_hz"], 1e-6);
        Assert.Equal(Number(verified["nadir_deviation_hz"]), 50 - user.Rows("trip/trace.csv").Min(row => Number(row["frequency_hz"])), 0.003);
        Assert.Equal("0.000", verified["shed_mw"]);
        Assert.Equal(24 * (services.Count - 1), user.Rows("out/prices.csv").Count(row => row["product"].StartsWith("service:", StringComparison.Ordinal)));
        Assert.Contains("Response of each resource", File.ReadAllText(user["trip/report.html"]));
        Assert.Contains("'Z' is nothing that runs at 22:00", (await user.RunAsync($"{Trip} --time 22:00 --trip Z", exitCode: 2)).Errors);
        Assert.Contains("--time: is required to simulate a case", (await user.RunAsync($"{Trip} --trip A", exitCode: 2)).Errors);
    }

    [Fact]
    public async Task An_event_is_simulated_beside_its_recording()
    {
        // The load alone answers, at 20 MW/Hz, and the second loss takes back half of the first.
        File.WriteAllText(user["event.json"], """
            { "nominal_hz": 50, "initial_hz": 50.1, "load_mw": 1000, "inertia_mws": 2500, "load_damping": 1,
              "losses": [{ "time_s": 1, "mw": 20 }, { "time_s": 101, "mw": -10 }] }
            """);
        File.WriteAllText(user["measured.csv"], "time_s,frequency_hz\n0,50.1\n100,49.005\n160,49.6\n");

        await user.RunAsync("simulate event.json --compare measured.csv");

        var summary = user.Summary();
        Assert.Equal(0.9, (double)summary["nadir_deviation_hz"], 1e-4);
        Assert.Equal(0.4, (double)summary["steady_deviation_hz"], 1e-4);
        Assert.Equal(0.2, (double)summary["rocof_hz_per_s"], 1e-3);
        Assert.Equal((0.995, 0.1), ((double)summary["recorded_nadir_deviation_hz"], (double)summary["suggested_loss_margin"]));
        Assert.Equal("161.0000", user.Rows("out/trace.csv")[^1]["time_s"]);
    }

    [Fact]
    public async Task A_margin_comes_with_a_warning_where_a_relay_sets_the_nadir()
    {
        File.WriteAllText(user["event.json"], """
            { "nominal_hz": 50, "load_mw": 1000, "inertia_mws": 2500, "load_damping": 1, "losses": [{ "time_s": 0, "mw": 40 }],
              "shedding": [{ "id": "first", "deviation_hz": 1, "delay_s": 0, "load_share": 0.03 }] }
            """);
        File.WriteAllText(user["measured.csv"], "time_s,frequency_hz\n0,50\n4,49.01\n60,49.5\n");

        Assert.Contains("a relay sets the nadir", (await user.RunAsync("simulate event.json --compare measured.csv")).Errors);
        Assert.Equal(30, (double)user.Summary()["shed_mw"], 1e-6);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

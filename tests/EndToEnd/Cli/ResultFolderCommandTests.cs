using static Headroom.EndToEnd.Tests.Cli.Workspace;

namespace Headroom.EndToEnd.Tests.Cli;

public sealed class ResultFolderCommandTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Theory]
    [InlineData("run", "reserve.csv")]
    [InlineData("reserve", "backtest.csv")]
    [InlineData("study", "models.csv")]
    public async Task A_users_file_in_the_way_ends_the_command_before_its_work_starts(string command, string name)
    {
        await File.WriteAllTextAsync(user[$"tiny/{name}"], "mine");

        var refused = await user.RunAsync($"{command} {TinyDay} --out tiny", exitCode: 2);

        Assert.Contains(name, refused.Errors);
        Assert.Equal("mine", await File.ReadAllTextAsync(user[$"tiny/{name}"]));
        Assert.False(Directory.Exists(user[".headroom"]));
    }

    [Fact]
    public async Task A_stages_own_command_leaves_a_schedule_and_an_impossible_day_names_the_flag_to_change()
    {
        await user.RunAsync($"run {TinyDay} {GivenReserve}");
        var schedule = await File.ReadAllTextAsync(user["out/schedule.csv"]);

        await user.RunAsync($"forecast {TinyDay}", exitCode: 2);
        Assert.Equal(schedule, await File.ReadAllTextAsync(user["out/schedule.csv"]));

        var impossible = await user.RunAsync($"run {TinyDay} --reserve-up 5000 --reserve-down 20", exitCode: 3);
        Assert.Matches("What to try .*--reserve-up [0-9]+", impossible.Output);
    }
}

namespace Headroom.EndToEnd.Tests.Cli;

/// <summary>The command that <c>init --from</c> prints ends in a schedule that Verification passes.</summary>
[Trait("Speed", "Slow")]
public sealed class FirstRunTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Three_large_units_need_wider_limits_but_no_more_equipment()
    {
        File.Copy(Path.Combine(Needs.RepositoryRoot, "tests", "Common", "CaseFiles", "Samples", "tight-first-run.m"), user["grid.m"]);
        var said = await StartAndRunAsync();
        Assert.Contains("widened", said);
        Assert.DoesNotContain("invented", said);
    }

    // The seeds give fleets of one to six units.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public async Task A_random_small_network_gets_a_secure_schedule(int seed)
    {
        File.WriteAllText(user["grid.m"], RandomGrid.Text(seed));
        await StartAndRunAsync();
    }

    private async Task<string> StartAndRunAsync()
    {
        var said = (await user.RunAsync("init first --from grid.m")).Output;
        var run = await user.RunAsync(said.Split("Next: headroom ")[1].Trim());
        Assert.Contains("verified and secure", run.Output);
        return said;
    }
}

namespace Headroom.EndToEnd.Tests.Released;

public class ReleasedProgramTests
{
    [Fact]
    public async Task A_program_written_against_the_release_prints_what_it_printed_then()
    {
        // From its own folder, which holds only what its own references have brought.
        var program = Path.Combine(Build.OutputOf("tests/Released/Program"), "Headroom.ReleasedProgram.dll");

        using var run = await new ChildProcess("dotnet", [program, PastRelease.Of("0.1.0").PathOf("case")]).ExitsAsync(0);

        Assert.Equal(File.ReadAllText(Path.Combine(PastRelease.Folder, "Program", "output.txt")), run.Output);
        Assert.Equal("", run.Errors);
    }
}

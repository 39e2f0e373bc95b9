using Headroom.Solver.Highs;

namespace Headroom.Solver.Tests;

public class HighsLibraryTests
{
    [Theory]
    [InlineData("linux-musl-x64", "glibc")]
    [InlineData("alpine.3.22-arm64", "glibc")]
    [InlineData("win-x64", "Visual C++")]
    [InlineData("win-arm64", "the x64 .NET SDK")]
    [InlineData("osx-arm64", "install Headroom again")]
    [InlineData("ubuntu.24.04-x64", "install Headroom again")]
    [InlineData("linux-arm", "only for x64 and Arm64")]
    public void Each_platform_is_told_what_to_do_when_the_solver_cannot_load(string platform, string remedy) =>
        Assert.Contains(remedy, HighsLibrary.Remedy(platform));
}

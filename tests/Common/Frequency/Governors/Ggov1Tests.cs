using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class Ggov1Tests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Ggov1;

    [Theory]
    [InlineData("Rselect", -1)]
    [InlineData("Rselect", -2)]
    [InlineData("Flag", 0)]
    [InlineData("Kdgov", 3)]
    [InlineData("Kigov", 0)]
    [InlineData("Tc", 0.3)]
    [InlineData("Dm", 0.5)]
    [InlineData("maxerr", 0.002)]
    [InlineData("Ropen", 0.004)]
    public void Each_option_follows_the_equations_and_settles_as_stated(string constant, double value) => AssertOption(constant, value);
}

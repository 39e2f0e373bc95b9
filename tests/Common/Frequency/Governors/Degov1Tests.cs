using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class Degov1Tests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Degov1;

    [Theory]
    [InlineData("Flag", 1)]
    public void Each_option_follows_the_equations_and_settles_as_stated(string constant, double value) => AssertOption(constant, value);
}

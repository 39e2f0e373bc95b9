using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class PidgovTests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Pidgov;

    [Theory]
    [InlineData("Flag", 0)]
    [InlineData("Ki", 0)]
    public void Each_option_follows_the_equations_and_settles_as_stated(string constant, double value) => AssertOption(constant, value);
}

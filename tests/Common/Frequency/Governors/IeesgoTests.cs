using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class IeesgoTests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Ieesgo;
}

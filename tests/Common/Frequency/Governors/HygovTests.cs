using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class HygovTests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Hygov;
}

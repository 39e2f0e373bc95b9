using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class Tgov1Tests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Tgov1;
}

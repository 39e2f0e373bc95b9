using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class GastTests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Gast;
}

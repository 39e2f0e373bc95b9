using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class Ieeeg1Tests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Ieeeg1;
}

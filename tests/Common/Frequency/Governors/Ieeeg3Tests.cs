using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class Ieeeg3Tests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Ieeeg3;
}

using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class Wsieg1Tests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Wsieg1;
}

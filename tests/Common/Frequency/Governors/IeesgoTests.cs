using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

public class IeesgoTests : GovernorTests
{
    protected override Governor Typical => SampleGovernors.Ieesgo;

    // ANDES 1.10.0 gave these for two made-up classical machines of 200 MVA at 100 MW each, which lose a third at 20 MW. The second reaches its PMAX.
    // Its lines were lossless and its load of constant power. ANDES takes K1 on the system's base, so that base was 200 MVA too.
    [Fact]
    public void It_follows_the_trace_of_ANDES()
    {
        Governor[] governors = [Typical, SampleGovernors.Of("IEESGO", 0.1, 0, 0.3, 0.2, 5, 0.5, 25, 0.6, 0.5, 0.55, 0)];
        var system = new PowerSystem
        {
            Frequency = new FrequencyLimits { NominalHz = 60, MaxNadirDeviationHz = 1 },
            Generators = { governors.Select((governor, index) => new Generator { Id = $"G{index}", MaxMw = 200, RatingMva = 200, InertiaS = 5, Governor = governor }) },
        };
        var state = new FleetState { StoredEnergyMws = 2000, ResponseMwPerHz = { 20 * 200 / 60.0, 25 * 200 / 60.0 }, OutputMw = { 100, 100 } };

        var curve = new FrequencySimulator(system).Curve(state, 20, 31);

        Assert.Equal(0.4827, curve.Max(sample => sample.DeviationHz), 0.001);
        foreach (var (timeS, deviationHz) in new[] { (1, 0.2651), (2, 0.4127), (4, 0.4761), (8, 0.2266), (16, 0.1314), (30, 0.1491) })
        {
            Assert.Equal(deviationHz, curve.MinBy(sample => Math.Abs(sample.TimeS - timeS)).DeviationHz, 0.001);
        }
    }
}

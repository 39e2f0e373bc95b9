using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency;

/// <summary>With inertia and damping alone beside the trigger, the swing has a closed form.</summary>
public class TriggeredResponseTests
{
    private const double Inertia = 400;
    private const double Damping = 200;
    private const double ThresholdHz = 0.3;

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(0.25)]
    [InlineData(0.5)]
    public void The_fall_goes_on_for_just_the_delay(double delayS)
    {
        var (simulator, state) = Armed(delayS, lagS: 0, gain: 1);
        var expectedHz = 0.7 - ((0.7 - ThresholdHz) * Math.Exp(-delayS * Damping / Inertia));

        Assert.Equal(expectedHz, simulator.NadirDeviationsHz([state], [140])[0], 3e-4);
    }

    [Fact]
    public void Its_lag_deepens_the_nadir_by_the_closed_form()
    {
        var (simulator, state) = Armed(delayS: 0, lagS: 0.4, gain: 1);
        state.DampingMwPerHz = 0;
        var peakS = -0.4 * Math.Log(1 - (80 / 100.0));
        var expectedHz = ThresholdHz + ((((80 - 100) * peakS) + (0.4 * 80)) / Inertia);

        Assert.Equal(expectedHz, simulator.Curve(state, 80, 5).Max(sample => sample.DeviationHz), 2e-4);
    }

    [Theory]
    [InlineData(59, false, 0)]
    [InlineData(60.1, false, 50)]
    [InlineData(90, false, 50)]
    [InlineData(90, true, 0)]
    public void It_fires_only_in_a_fall_that_crosses_its_threshold(double lossMw, bool rise, double firedMw)
    {
        var (simulator, state) = Armed(delayS: 0.25, lagS: 0.1, gain: 0.5);
        state.Rise = rise;

        var settled = simulator.Settle(state, lossMw);

        Assert.Equal(firedMw, settled.ExtraMw[0], 1e-9);
        Assert.Equal((lossMw - firedMw) / Damping, settled.DeviationHz, 1e-9);
    }

    [Fact]
    public void Far_more_than_was_lost_counts_as_a_deviation_the_other_way()
    {
        var (simulator, state) = Armed(delayS: 0.1, lagS: 0, gain: 1);
        state.DampingMwPerHz = 20;

        Assert.Equal((100 - 30) / 20.0, simulator.NadirDeviationsHz([state], [30])[0], 1e-6);
    }

    [Fact]
    public void Where_the_frequency_creeps_to_its_limit_each_armed_mw_is_a_mw_of_mtdp()
    {
        var (simulator, state) = Armed(delayS: 0.1, lagS: 0, gain: 0.3);

        var plane = simulator.Tangent(state);

        Assert.Equal((0.5 * Damping) + 30, simulator.MtdpMw([state])[0], 1e-9);
        Assert.Equal((0.5, 0.5, 0), (plane.PerResponse[0], plane.PerDamping, plane.PerStoredEnergy));
    }

    private static (FrequencySimulator Simulator, FleetState State) Armed(double delayS, double lagS, double gain)
    {
        var system = new PowerSystem { Frequency = MixedFleet.Limits, Flexible = { MixedFleet.Triggered(100, ThresholdHz, delayS, lagS) } };
        var response = system.Frequency.ResponseMwPerHz(system.Flexible[0], gain);
        return (new FrequencySimulator(system), new FleetState { StoredEnergyMws = Inertia * 50 / 2, DampingMwPerHz = Damping, ResponseMwPerHz = { response } });
    }
}

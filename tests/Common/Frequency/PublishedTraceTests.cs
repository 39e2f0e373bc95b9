using Headroom.Benchmarks.Dynamics;
using Headroom.Grid.Frequency;

namespace Headroom.Grid.Tests.Frequency;

public class PublishedTraceTests
{
    [Fact]
    public void Each_nadir_is_that_of_the_separate_one_frequency_model() => Assert.All(
        PublishedTraces.All, trace => Assert.Equal(1, PublishedTraces.Nadirs(trace.Trace).OursHz / trace.OneFrequencyHz, 0.005));

    [Fact]
    public void Given_its_recorded_power_fourbus_has_the_nadir_of_psse() => Assert.Equal(1, PublishedTraces.FourbusWithRecordedPower(), 0.01);

    [Fact]
    public void Hygov_gives_the_power_that_openipsl_recorded() => Assert.InRange(PublishedTraces.HygovPlaybackError(), 0, 0.01);

    [Fact]
    public void Sixteen_running_steam_units_of_activsg2000_have_a_ceiling_below_their_maximum()
    {
        var steam = PublishedTraces.SnapshotOf("activsg2000").System.Generators.Where(unit => unit.Governor.Model == "IEEEG1").ToList();

        Assert.Equal((26, 16), (steam.Count, steam.Count(unit => unit.CeilingMw() < unit.MaxMw)));
    }

    [Theory]
    [InlineData("ieee14")]
    [InlineData("nordic44")]
    [InlineData("wecc179")]
    [InlineData("wecc240")]
    [InlineData("activsg2000")]
    public void The_nadir_of_the_largest_trip_is_the_deepest_point_of_a_long_curve(string system)
    {
        var snapshot = PublishedTraces.SnapshotOf(system);
        var largest = snapshot.OutputsMw.Index().MaxBy(unit => unit.Item).Index;
        var (survivors, lossMw) = snapshot.Trip(snapshot.System.Generators[largest].Id);
        var simulator = new FrequencySimulator(snapshot.System);

        var deepestHz = simulator.Curve(survivors, lossMw, 400).Max(sample => sample.DeviationHz);

        Assert.Equal(1, simulator.NadirDeviationsHz([survivors], [lossMw])[0] / deepestHz, 1e-3);
    }
}

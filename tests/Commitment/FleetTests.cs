using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources.Generators;
using Headroom.Commitment.Tests.Fleets;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

public class FleetTests
{
    [Fact]
    public void Every_declared_kind_of_resource_has_a_model()
    {
        var request = CoupledFleet.Request(0);
        foreach (var kind in ResourceKinds.All.Where(kind => !kind.In(request.System).Any()))
        {
            kind.AddTo(request.System, kind.NewMessage());
        }

        Assert.Equal(ResourceKinds.All, Fleet.Of(request.System, new Horizon(request)).Select(resource => resource.View.Kind).Distinct());
    }

    [Fact]
    public void Sister_units_are_of_one_kind_although_no_figure_is_equal()
    {
        Generator Unit(double scale, double minUpH = 4) =>
            Tiny.Unit($"{scale} {minUpH}", 40 * scale, 100 / scale, 20, unit => (unit.RampMwPerMin, unit.StartupCost, unit.MinUpH) = (0.5 * scale, 900 / scale, minUpH));

        var problem = new CommitmentProblem(Tiny.Request([50, 50, 50, 50, 50, 50], Unit(1), Unit(1.3), Unit(0.97), Unit(1.03), Unit(1, minUpH: 2), Unit(1.29)));

        Assert.Equal([[0, 2, 3], [1, 5], [4]], problem.LikeUnits);
    }

    [Fact]
    public void An_hour_takes_its_peak_and_its_least_capacity_and_a_start_keeps_the_short_ramp()
    {
        var request = Tiny.Request(15, [60, 90, 80, 70, 50, 55], Tiny.Unit("a", 10, 100, 20, unit => unit.RampMwPerMin = 2))
            .WithPlant(new Plant { Id = "wind", Bus = 1 }, 0, 30, 5, 0, 0, 0)
            .WithAvailable(100, 100, 100, 85, 100, 100);

        var hourly = HourlyDay.Of(new CommitmentProblem(request));

        Assert.Equal((60, 2), (hourly.Day.PeriodMinutes, hourly.Day.PublishedPeriods));
        Assert.Equal([(80, 85), (55, 100)], hourly.Day.Periods.Select(period => (period.LoadMw, period.GeneratorAvailableMw[0])));
        Assert.Equal(10 + (15 * 2), hourly.System.Generators[0].StartupLimitMw);
    }
}

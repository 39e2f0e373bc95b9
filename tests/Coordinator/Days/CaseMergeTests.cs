using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Days;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

public class CaseMergeTests
{
    // Each outage is in any of the three cases or not, by the bits of its number. The side that changed it decides.
    [Fact]
    public void An_outage_follows_whichever_side_added_or_dropped_it()
    {
        Case With(int bit) => new(TestPipeline.NewCase())
        {
            Outages =
            {
                Enumerable.Range(0, 8).Where(number => (number & bit) != 0).Select(number =>
                    new Outage { Generator = "A", Start = new Timestamp(), End = new Timestamp { Seconds = 1 }, AvailableMw = number }),
            },
        };

        var merged = CaseMerge.Of(before: With(1), after: With(2), known: With(4), TinyCase.Date);

        Assert.Equal([0b010, 0b100, 0b110, 0b111], merged.Outages.Select(outage => (int)outage.AvailableMw).Order());
    }

    [Fact]
    public void A_new_forecast_keeps_an_operators_change_of_the_fleet_unless_the_fleet_has_changed_too()
    {
        var (before, after, known) = (TestPipeline.NewCase(), TestPipeline.NewCase(), TestPipeline.NewCase());
        known.System.Generators[0].InertiaS = 3;
        after.Forecast.LoadMw[21 * 24] = 500;

        var merged = CaseMerge.Of(before, after, known, TinyCase.Date);
        after.System.Generators[0].InertiaS = 4;

        Assert.Equal((3, 500), (merged.System.Generators[0].InertiaS, merged.Forecast.LoadMw[21 * 24]));
        Assert.Equal(4, CaseMerge.Of(before, after, known, TinyCase.Date).System.Generators[0].InertiaS);
    }
}

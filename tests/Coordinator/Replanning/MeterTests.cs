using Headroom.Grid;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Replanning;

public class MeterTests
{
    [Theory]
    [InlineData("condenser", 0, true, "")]
    [InlineData("condenser", -1.5, true, "its own consumption")]
    [InlineData("stopped", 0.3, false, "")]
    [InlineData("stopped", -0.8, false, "its own consumption")]
    [InlineData("spinning", 0.2, true, "")]
    [InlineData("running", 148, true, "")]
    [InlineData("running", 0.1, false, "is taken to be off")]
    [InlineData("stopped", 45, true, "is taken to be on")]
    public void Only_a_reading_that_the_planned_status_cannot_give_changes_it(string id, double powerMw, bool on, string warning)
    {
        var system = Planned();

        var warnings = MeasuredStates.Apply([new MeasuredState { Id = id, PowerMw = powerMw }], system);

        Assert.Equal(on, system.Generators.Single(unit => unit.Id == id).InitialH > 0);
        Assert.Equal(warning.Length == 0 ? [] : [true], warnings.Select(text => text.Contains(warning)));
    }

    [Theory]
    [InlineData(45, "must be near 0 for a unit that is off")]
    [InlineData(-30, "outside 0 to 100")]
    public void A_reading_far_from_its_stated_status_is_refused(double powerMw, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => MeasuredStates.Apply([new MeasuredState { Id = "stopped", On = false, PowerMw = powerMw }], Planned())).Message);

    private static PowerSystem Planned() => new()
    {
        Generators =
        {
            new Generator { Id = "running", MinMw = 50, MaxMw = 200, InitialH = 9, InitialMw = 150 },
            new Generator { Id = "stopped", MinMw = 40, MaxMw = 100, InitialH = -9 },
            new Generator { Id = "spinning", MaxMw = 100, InitialH = 9 },
            new Generator { Id = "condenser", RatingMva = 200, InitialH = 20 },
        },
    };
}

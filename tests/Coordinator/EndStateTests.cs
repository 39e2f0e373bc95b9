using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class EndStateTests
{
    // Four published half-hours, then one of look-ahead.
    [Theory]
    [InlineData("00110", null, 1.0)]
    [InlineData("11101", 7.0, -0.5)]
    [InlineData("11110", 7.0, 9.0)]
    [InlineData("11110", -7.0, 2.0)]
    [InlineData("00001", -7.0, -9.0)]
    [InlineData("00001", null, -2.0)]
    public void Hours_in_the_last_status_are_counted_back_into_earlier_days(string on, double? hoursBefore, double expectedHours)
    {
        var unit = new Generator { Id = "G" };
        if (hoursBefore is { } hours)
        {
            unit.InitialH = hours;
        }

        var before = DayOf(new PowerSystem { Generators = { unit } }, on.Select((status, period) =>
            new PeriodSchedule { Generators = { new Setpoint { On = status == '1', PowerMw = status == '1' ? 100 + period : 0 } } }));
        var today = new PowerSystem { Generators = { new Generator { Id = "new", InitialH = -3 }, new Generator { Id = "G" } } };

        var next = EndState.CarryOver(before, today);

        Assert.Equal((expectedHours, expectedHours > 0 ? 103 : 0), (next.Generators[1].InitialH, next.Generators[1].InitialMw));
        Assert.Equal(today.Generators[0], next.Generators[0]);
    }

    [Fact]
    public void Storage_keeps_its_charge_less_its_losses()
    {
        var storage = new Storage { EnergyMwh = 100, InitialMwh = 50, ChargeEfficiency = 0.9, DischargeEfficiency = 0.8 };
        var system = new PowerSystem { Flexible = { new FlexibleResource { Id = "B", Storage = storage } } };
        var before = DayOf(
            system, new[] { 16, -20, 0, 8, 40 }.Select(mw => new PeriodSchedule { Flexible = { new Setpoint { PowerMw = mw } } }));

        Assert.Equal(50 - 10 + 9 - 5, EndState.CarryOver(before, system).Flexible[0].Storage.InitialMwh, 9);
    }

    private static RunResult DayOf(PowerSystem system, IEnumerable<PeriodSchedule> periods) => new()
    {
        System = system,
        Day = new Day { PeriodMinutes = 30, PublishedPeriods = 4 },
        Commitment = new CommitmentResult { Schedule = new Schedule { Periods = { periods } } },
    };
}

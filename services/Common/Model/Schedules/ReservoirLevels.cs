using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>How a reservoir's level follows a schedule. Water is spilt only when there is no room for it. Verification has its own reading of this rule.</summary>
internal static class ReservoirLevels
{
    /// <summary>By reservoir, after these first periods of a day.</summary>
    public static double[] AfterMwh(PowerSystem system, Day day, IEnumerable<PeriodSchedule> periods)
    {
        double[] levelsMwh = [.. system.Reservoirs.Select(reservoir => reservoir.InitialMwh)];
        var figures = new VaryingFigures(system);
        foreach (var (period, schedule) in levelsMwh.Length == 0 ? [] : day.Periods.Zip(periods))
        {
            var units = system.Generators.Zip(schedule.Generators).ToLookup(unit => unit.First.Reservoir);
            foreach (var (index, reservoir) in figures.In(period).Reservoirs.Index())
            {
                var drawnMw = units[reservoir.Id].Sum(unit => unit.Second.PowerMw * (unit.Second.PowerMw < 0 ? unit.First.Pump?.Efficiency ?? 0 : 1));
                levelsMwh[index] = Math.Clamp(levelsMwh[index] + (day.PeriodHours() * (reservoir.InflowMw - drawnMw)), 0, reservoir.EnergyMwh);
            }
        }

        return levelsMwh;
    }
}

using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>No reservoir runs dry, and each ends the day at its final level or above. What it has no room for is spilt.</summary>
internal static class ReservoirCheck
{
    private static readonly Rule Level = new("water", "the level at the period's end", "MWh");
    private static readonly Rule FinalLevel = new("final_level", "the level at the day's end", "MWh");

    public static void Run(Audit audit)
    {
        var hours = audit.Day.PeriodHours();
        foreach (var reservoir in audit.System.Reservoirs)
        {
            var (levelMwh, roundingMwh) = (reservoir.InitialMwh, Tolerance.Arithmetic);
            foreach (var (t, period) in audit.Periods.Index())
            {
                double Figure(string column, double standing) => audit.Figure(t, reservoir.Id, column, standing);

                levelMwh += hours * Figure("inflow_mw", reservoir.InflowMw);
                foreach (var (unit, setpoint) in audit.System.Generators.Zip(period.Generators).Where(unit => unit.First.Reservoir == reservoir.Id && unit.Second.PowerMw != 0))
                {
                    levelMwh -= hours * setpoint.PowerMw * (setpoint.PowerMw > 0 ? 1 : unit.Pump?.Efficiency ?? 0);
                    roundingMwh += hours * Tolerance.Mw;
                }

                var spillMwh = Math.Max(levelMwh - reservoir.EnergyMwh, 0);
                levelMwh -= spillMwh;
                audit.TotalsOf(t).Levels.Add(new StoredLevel { Resource = reservoir.Id, LevelMwh = levelMwh, SpillMwh = spillMwh });
                audit.At(t, reservoir.Id).AtLeast(Level, levelMwh, 0, roundingMwh);
                if (t == audit.Day.PublishedPeriods - 1)
                {
                    audit.At(t, reservoir.Id).AtLeast(FinalLevel, levelMwh, Figure("final_mwh", reservoir.FinalMwh), roundingMwh);
                    var valuePerMwh = Figure("value_per_mwh", reservoir.ValuePerMwh);
                    audit.FoundCosts.Add(new CostItem(CostPart.StoredWater, t, 0 - (valuePerMwh * levelMwh), valuePerMwh * roundingMwh / Tolerance.Mw));
                }
            }
        }
    }
}

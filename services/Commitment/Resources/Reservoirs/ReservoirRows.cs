using Headroom.Commitment.Modelling;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;

namespace Headroom.Commitment.Resources.Reservoirs;

/// <summary>A reservoir's level follows its inflow and the units that share it. Whatever else it loses is spilt.</summary>
internal static class ReservoirRows
{
    public static void Add(Horizon horizon, int index, UnitTimeline[] allUnits, LinearModel model, Slacks slacks)
    {
        var (reservoir, hours) = (horizon.Systems[0].Reservoirs[index], horizon.PeriodHours);
        var units = Array.FindAll(allUnits, timeline => timeline.Unit.Generator.Reservoir == reservoir.Id);
        Linear beforeMwh = reservoir.InitialMwh;
        for (var t = 0; t < horizon.PeriodCount; t++)
        {
            var now = horizon.Systems[t].Reservoirs[index];
            var links = Array.ConvertAll(units, timeline => timeline.Links[t]);
            var drawnMw = Linear.Sum(links.Select(link => link.GeneratedMw - ((link.Unit.Generator.Pump?.Efficiency ?? 0) * link.PumpedMw)));
            var levelMwh = model.Continuous(0, reservoir.EnergyMwh, t == horizon.PeriodCount - 1 ? -slacks.CostWeight * now.ValuePerMwh : 0);

            // Water that is missing earlier costs more, so that a final level out of reach is named as such.
            var missingMw = slacks.Allow("water", t, 2 * Slacks.StorageWeight, reservoir.Id);
            model.Require(levelMwh <= beforeMwh + (hours * (now.InflowMw - drawnMw + missingMw)));
            if (t == horizon.Day.PublishedPeriods - 1)
            {
                model.Require(levelMwh + (hours * slacks.Allow("final_level", t, Slacks.StorageWeight, reservoir.Id)) >= now.FinalMwh);
            }

            beforeMwh = levelMwh;
        }
    }
}

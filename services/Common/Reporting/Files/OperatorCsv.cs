using Headroom.Grid;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

/// <summary>awards.csv, rule_values.csv and levels.csv.</summary>
internal static class OperatorCsv
{
    // A rule may be in MW·s, whose price is small.
    private const int PriceDecimals = 6;

    public static byte[] Awards(RunResult result)
    {
        var table = new CsvTable("time", "product", "resource", "mw");
        foreach (var (t, period) in result.PublishedSchedule().Index())
        {
            var held = result.System.ResourceIds().Zip(period.Setpoints()).SelectMany(resource => resource.Second.AwardsMw, (resource, award) => (Id: resource.First, Award: award));
            foreach (var (id, (product, mw)) in held.OrderBy(each => each.Award.Key, StringComparer.Ordinal))
            {
                table.Add(result.Day.LocalStart(t), product, id, Mw(mw));
            }
        }

        return table.ToBytes();
    }

    public static byte[] RuleValues(RunResult result)
    {
        var table = new CsvTable("time", "rule", "room", "shortfall", "price");
        foreach (var (t, rule, room, shortfall, price) in RuleOutcome.AllOf(result))
        {
            table.Add(result.Day.LocalStart(t), rule.Id, Number(room, 3), Number(shortfall, 3), Number(price, PriceDecimals));
        }

        return table.ToBytes();
    }

    public static byte[] Levels(RunResult result)
    {
        var table = new CsvTable("time", "resource", "level_mwh", "spill_mwh");
        foreach (var (t, period) in result.Verification.PeriodTotals.Index())
        {
            period.Levels.ToList().ForEach(level => table.Add(result.Day.LocalStart(t), level.Resource, Number(level.LevelMwh, 3), Number(level.SpillMwh, 3)));
        }

        return table.ToBytes();
    }
}

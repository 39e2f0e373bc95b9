using Headroom.Grid.Resources;
using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Links, stored energy, and the user's own reserve products. A chart that would be empty is left out.</summary>
internal static class OperatorCharts
{
    public static List<Chart> LinksAndLevels(RunResult result)
    {
        var periods = result.PublishedSchedule();
        var flows = result.System.Links.Select((link, index) => new Series(link.Id, periods.Select(period => period.Links[index].PowerMw)));
        var levels = (result.Verification?.PeriodTotals ?? []).SelectMany(period => period.Levels)
            .GroupBy(level => level.Resource, (id, ofOne) => new Series(id, ofOne.Select(level => level.LevelMwh)));
        return Drawn(result.Day.Chart("Flows on links", "Flow (MW)", flows), result.Day.Chart("Levels at each period's end", "Level (MWh)", levels));
    }

    public static List<Chart> Products(RunResult result)
    {
        var (periods, prices) = (result.PublishedSchedule(), result.Commitment.Prices);
        var held = result.System.Reserves.Select(product =>
            new Series(product.Id, periods.Select(period => period.Setpoints().Sum(setpoint => setpoint.AwardsMw.GetValueOrDefault(product.Id)))));
        var priced = prices.SelectMany(period => period.ReservePerMwh.Keys).Distinct()
            .Select(name => new Series(name, prices.Select(period => period.ReservePerMwh.GetValueOrDefault(name))));
        return Drawn(result.Day.Chart("Reserve held", "Reserve (MW)", held), result.Day.Chart("Its prices", "Price (cost units per MWh)", priced) with { Decimals = 2 });
    }

    private static List<Chart> Drawn(params Chart[] charts) => [.. charts.Where(chart => chart.Series.Count > 0)];
}

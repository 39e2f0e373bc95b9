using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>What meets the load, and what falls short on an impossible day.</summary>
internal static class DispatchCharts
{
    private const double NegligibleMw = 0.0005;

    public static Chart Generation(RunResult result)
    {
        var periods = result.PublishedSchedule();
        Series Plants(string name, string colour, Func<PlantKind, bool> isOfKind)
        {
            var output = periods.Select(period => period.Plants.Where((_, i) => isOfKind(result.System.Plants[i].Kind)).Sum(set => set.PowerMw));
            return new(name, output, SeriesStyle.Bar) { Colour = colour };
        }

        Series[] supply =
        [
            new("Thermal", periods.Select(period => period.Generators.Sum(set => set.PowerMw)), SeriesStyle.Bar) { Colour = Palette.Grey },
            new("Flexible", periods.Select(period => period.Flexible.Sum(set => set.PowerMw)), SeriesStyle.Bar) { Colour = Palette.Purple },
            Plants("Other renewable", Palette.Green, kind => kind is not (PlantKind.Wind or PlantKind.Solar)),
            Plants("Wind", Palette.Sky, kind => kind == PlantKind.Wind),
            Plants("Solar", Palette.Orange, kind => kind == PlantKind.Solar),
            new("Curtailed", periods.Zip(result.Day.Periods, CurtailedMw), SeriesStyle.HatchedBar) { Colour = Palette.Vermilion },
        ];
        var shuntMw = result.System.Network?.Buses.Sum(bus => bus.ShuntMw) ?? 0;
        var load = new Series("Load", result.Day.Periods.Select(period => period.LoadMw + shuntMw), SeriesStyle.Step) { Colour = Palette.Ink };
        var shown = supply.Where(series => series.Values.Any(mw => Math.Abs(mw) > NegligibleMw));
        return result.Day.Chart("Generation, load and curtailment", "Power (MW)", [.. shown, load]) with { Stacked = true };
    }

    public static Chart Shortfalls(RunResult result)
    {
        Series Kind(IGrouping<string, Shortfall> kind)
        {
            var byPeriod = kind.ToLookup(shortfall => shortfall.Period, shortfall => shortfall.Mw);
            return new(Explanations.KindInWords(kind.Key), result.Day.Periods.Select((_, t) => byPeriod[t].DefaultIfEmpty().Max()),
                SeriesStyle.Bar);
        }

        return result.Day.Chart(
            "The largest shortfall of each kind", "Short (MW)", result.Commitment.Shortfalls.GroupBy(shortfall => shortfall.Kind).Select(Kind));
    }

    private static double CurtailedMw(PeriodSchedule schedule, Period period) =>
        period.PlantAvailableMw.Zip(schedule.Plants, (availableMw, set) => availableMw - set.PowerMw).Where(mw => mw > 2 * NegligibleMw)
            .Sum();
}

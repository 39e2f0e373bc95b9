using Headroom.Grid.Resources;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>What meets the load, and what falls short on an impossible day.</summary>
internal static class DispatchCharts
{
    private const double NegligibleMw = 0.0005;

    // From the bottom of the stack. Any other category goes above these.
    private static readonly OrderedDictionary<string, string> Colours = new()
    {
        ["Thermal"] = Palette.Grey,
        ["Hydro"] = Palette.Blue,
        ["Interconnectors"] = Palette.Ink,
        ["Flexible"] = Palette.Purple,
        ["Other renewable"] = Palette.Green,
        ["Wind"] = Palette.Sky,
        ["Solar"] = Palette.Orange,
    };

    public static Chart Generation(RunResult result)
    {
        var periods = result.PublishedSchedule();
        var categories = result.System.Resources().Where(resource => resource.Bus is not null).ToLookup(resource => resource.Category);
        Series Output(string category)
        {
            var outputMw = periods.Select(period => categories[category].Sum(resource => resource.SetpointIn(period).PowerMw));
            return new(category, outputMw, SeriesStyle.Bar) { Colour = Colours.GetValueOrDefault(category, Palette.Blue) };
        }

        Series[] supply =
        [
            .. Colours.Keys.Union(categories.Select(category => category.Key)).Select(Output),
            new("Not served", periods.Select(period => period.UnservedMw), SeriesStyle.Bar) { Colour = Palette.Vermilion },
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

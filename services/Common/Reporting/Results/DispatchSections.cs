using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Who generates, who is on, and who answers a change of frequency.</summary>
internal sealed class DispatchSections(PowerSystem system, Day day, IReadOnlyList<PeriodSchedule> periods)
{
    private const double NegligibleMw = 0.0005;

    public Html Generation()
    {
        Series[] supply =
        [
            new("Thermal", periods.Select(period => period.Generators.Sum(set => set.PowerMw)), SeriesStyle.Bar) { Colour = Palette.Grey },
            new("Flexible", periods.Select(period => period.Flexible.Sum(set => set.PowerMw)), SeriesStyle.Bar) { Colour = Palette.Purple },
            Plants("Other renewable", Palette.Green, kind => kind is not (PlantKind.Wind or PlantKind.Solar)),
            Plants("Wind", Palette.Sky, kind => kind == PlantKind.Wind),
            Plants("Solar", Palette.Orange, kind => kind == PlantKind.Solar),
            new("Curtailed", periods.Zip(day.Periods, CurtailedMw), SeriesStyle.HatchedBar) { Colour = Palette.Vermilion },
        ];
        var load = new Series("Load", day.Periods.Select(period => period.LoadMw), SeriesStyle.Step) { Colour = Palette.Ink };
        var shown = supply.Where(series => series.Values.Any(mw => Math.Abs(mw) > NegligibleMw));
        return (day.Chart("Generation, load and curtailment", "Power (MW)", [.. shown, load]) with { Stacked = true }).ToHtml();
    }

    public Html Commitment()
    {
        var units = system.Generators.Index()
            .ToLookup(unit => periods.Take(day.PublishedCount()).Any(period => period.Generators[unit.Index].On));
        var rows = units[true].Select(unit => (unit.Item.Id, periods.Select(period => period.Generators[unit.Index])
            .Select(set => set.On ? new HeatCell(Figures.Grouped(set.PowerMw), set.PowerMw / unit.Item.MaxMw) : new HeatCell(""))));
        return Html.Join(
            day.Grid("Output of each unit that is on (MW; darker is nearer its capacity, blank is off)", "Unit", rows),
            Blocks.Details(
                $"Off all day: {Figures.Grouped(units[false].Count())}", string.Join(", ", units[false].Select(unit => unit.Item.Id))));
    }

    public Html DroopGains()
    {
        var gains = periods.Take(day.PublishedCount()).Select(period => period.Setpoints().Select(set => set.DroopGain).ToList()).ToList();
        var highest = gains.Max(period => period.DefaultIfEmpty().Max());
        var rows = system.ResourceIds().Index().Where(resource => gains.Any(period => period[resource.Index] > 0))
            .Select(resource => (resource.Item, gains.Select(period => period[resource.Index])
                .Select(gain => gain > 0 ? new HeatCell(Figures.Grouped(gain, 2), gain / highest) : new HeatCell(""))));
        return day.Grid("Droop gain (multiple of nominal response; blank is none)", "Resource", rows);
    }

    private Series Plants(string name, string colour, Func<PlantKind, bool> isOfKind)
    {
        var output = periods.Select(period => period.Plants.Where((_, i) => isOfKind(system.Plants[i].Kind)).Sum(set => set.PowerMw));
        return new(name, output, SeriesStyle.Bar) { Colour = colour };
    }

    private static double CurtailedMw(PeriodSchedule schedule, Period period) =>
        period.PlantAvailableMw.Zip(schedule.Plants, (availableMw, set) => availableMw - set.PowerMw).Where(mw => mw > 2 * NegligibleMw)
            .Sum();
}

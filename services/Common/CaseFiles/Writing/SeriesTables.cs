using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Times;
using Headroom.V1;

namespace Headroom.Grid.Writing;

/// <summary>The forecast and the history of a case, each as one table.</summary>
internal sealed partial class SeriesTables(Case source)
{
    private readonly ILookup<string, Plant> plantsByKey = source.System.Plants.ToLookup(plant => Names.Key(plant.Id));

    public byte[] Forecast()
    {
        var forecast = source.Forecast;
        var own = forecast.Plants.Select(column => column.Plant).ToHashSet();

        // The reader sums a kind's total itself where every plant of that kind has its own column.
        IList<double> Total(PlantKind kind, IList<double> mw) => source.System.Plants.Any(plant => plant.Kind == kind && !own.Contains(plant.Id)) ? mw : [];

        // A rule's input may be one of the columns that are written anyway.
        string[] totals = [Total(PlantKind.Wind, forecast.WindMw).Count > 0 ? "wind_mw" : "", Total(PlantKind.Solar, forecast.SolarMw).Count > 0 ? "solar_mw" : ""];
        return Table(
            forecast.StartUnixS,
            [
                ("load_mw", forecast.LoadMw),
                ("wind_mw", Total(PlantKind.Wind, forecast.WindMw)),
                ("solar_mw", Total(PlantKind.Solar, forecast.SolarMw)),
                .. forecast.Plants.Select((column, index) => (Heading(column.Plant, index), (IList<double>)column.Mw)),
                .. forecast.Figures.Where(column => column.Name != "load_mw" && !own.Contains(column.Name) && !totals.Contains(column.Name))
                    .Select(column => (column.Name, (IList<double>)column.Values)),
            ]);
    }

    public byte[] History() => Table(source.History.StartUnixS, source.History.Columns());

    /// <summary>For case.json: the heading of each plant that does not stand under its own id.</summary>
    public JsonObject PlantHeadings() => new(
        from column in source.Forecast.Plants.Index()
        let heading = Heading(column.Item.Plant, column.Index)
        where heading != column.Item.Plant
        select KeyValuePair.Create(column.Item.Plant, (JsonNode?)heading));

    // Ids such as "G1" and "309_WIND_1". Another could be taken for a time, a unit, a formula or another column.
    [GeneratedRegex(@"^(?:\d+_)?[A-Za-z]\w*(?<!_?[Mm][Ww])$")]
    private static partial Regex PlainId();

    private string Heading(string plant, int index) =>
        PlainId().IsMatch(plant) && plantsByKey[Names.Key(plant)].Count() == 1 && !SpeaksOfTime(plant)
            ? plant
            : string.Create(CultureInfo.InvariantCulture, $"plant{index + 1}_mw");

    private static bool SpeaksOfTime(string heading) =>
        Headings.IsAboutTime(heading) || Headings.IsHour(heading) || Headings.IsMinute(heading) || Headings.IsPeriod(heading)
        || Headings.IsZone(heading) || Headings.MarksStart(heading) || Headings.MarksEnd(heading);

    private byte[] Table(IList<long> startsUnixS, IEnumerable<(string Heading, IList<double> Values)> all)
    {
        var columns = all.Where(column => column.Values.Count > 0).ToList();
        return TableText.Of(
            columns.Select(column => column.Heading).Prepend(plantsByKey.Contains("time") ? "start_time" : "time"),
            startsUnixS.Select((startS, row) => columns.Select(object? (column) => column.Values[row]).Prepend(TableText.Time(startS, source.TimeZone))));
    }
}

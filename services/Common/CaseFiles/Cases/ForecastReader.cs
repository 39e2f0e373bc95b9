using Headroom.Grid.Input;
using Headroom.Grid.Quality;
using Headroom.Grid.Series;
using Headroom.V1;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Reads the day-ahead forecast, and holds it against the plants.</summary>
/// <param name="plants">Null if they could not be read.</param>
internal sealed class ForecastReader(SeriesSet set, IList<Plant>? plants, FigureColumns figures, DateTimeZone zone, Findings findings)
{
    private const long ShortestPeriodS = 900;

    private readonly List<Plant> known = [.. plants?.DistinctBy(plant => plant.Id) ?? []];

    /// <summary>Says why a case without plants needs their table.</summary>
    public static InputException MissingPlants(CaseFolder folder, IEnumerable<CaseSeries> all)
    {
        var output = all.Where(one => one is { Set: "forecast", Name: not "load_mw" } && one.Samples.Values.Any(mw => mw > 0)).ToList();
        var missing = folder.Missing("renewables").Problems[0];
        return new InputException(missing.File,
            $"{missing.Message.TrimEnd('?')}{(missing.Message.EndsWith('?') ? "? It" : "; it")} is needed because the forecast has "
            + $"{List(output.Select(one => one.Name))}, and only plants can give that output. "
            + "List them as id,bus,kind,capacity_mw, or remove that from the forecast");
    }

    public DayAheadForecast Read(List<CaseSeries> all)
    {
        var mapped = set.Section?.Section("plants", exactKeys: true);
        foreach (var id in plants is null ? mapped?.Keys ?? [] : [])
        {
            mapped!.Has(id);
        }

        List<WantedSeries> wanted =
        [
            set.Wanted("load_mw") with { Required = figures.Loads.Count == 0 },
            set.Wanted("wind_mw") with { IdleDrawMw = IdleDrawMw(known.Where(plant => plant.Kind == PlantKind.Wind)) },
            set.Wanted("solar_mw") with { IdleDrawMw = IdleDrawMw(known.Where(plant => plant.Kind == PlantKind.Solar)) },
            .. known.Select(plant => new WantedSeries(plant.Id, set.Common.ForSeries(mapped, plant.Id))
            {
                Required = plant.Kind == PlantKind.Other,
                IdleDrawMw = IdleDrawMw([plant]),
            }),
        ];
        var firstFigure = wanted.Count;
        var figureNames = figures.NamesAmong(set.CommonHeadings([.. wanted.Select(series => series.Name)]));
        wanted.AddRange(figureNames.Select(name => new WantedSeries(name, Mapping: [], MayBeNegative: true) { IsFigure = true, Required = figures.Loads.Contains(name) }));
        var before = findings.ProblemCount;
        var parts = OnOneStep(set.Read(wanted, new IntervalGrid(ShortestPeriodS, zone)));
        var join = new SeriesJoin(parts.SelectMany(found => found), findings);
        var columns = new List<double[]>();
        foreach (var (series, found) in wanted.Zip(parts))
        {
            columns.Add(join.Column(series.Name, found, out var duplicates));
            if (found.Count > 0 && !series.IsFigure)
            {
                var samples = new Samples(join.StartUnixS, columns[^1], found[0].Samples.StepS) { Duplicates = duplicates };
                all.Add(new CaseSeries("forecast", series.Name, SeriesPart.Files(found), samples));
            }
        }

        var forecast = new DayAheadForecast { StartUnixS = { join.StartUnixS }, LoadMw = { columns[0] }, Source = set.Source };
        forecast.Figures.AddRange(figureNames.Zip(columns.Skip(firstFigure), (name, values) => new FigureForecast { Name = name, Values = { values } }));
        if (forecast.LoadMw.Count == 0 && forecast.Figures.Where(column => figures.Loads.Contains(column.Name) && column.Values.Count > 0).ToList() is [_, ..] loads)
        {
            forecast.LoadMw.AddRange(join.StartUnixS.Select((_, row) => loads.Sum(load => load.Values[row])));
        }

        figures.Check(forecast);
        if (join.StartUnixS.Length == 0 && findings.ProblemCount == before)
        {
            findings.Problem(set.Source, "has no rows under its header");
        }

        if (plants is not null && join.StartUnixS.Length > 0)
        {
            var own = known.Zip(columns.Skip(3))
                .Where(pair => pair.Second.Length > 0)
                .ToDictionary(pair => pair.First.Id, pair => pair.Second);
            forecast.Plants.AddRange(own.Select(column => new PlantForecast { Plant = column.Key, Mw = { column.Value } }));
            forecast.WindMw.AddRange(Total("wind", PlantKind.Wind, columns[1], own, join.StartUnixS));
            forecast.SolarMw.AddRange(Total("solar", PlantKind.Solar, columns[2], own, join.StartUnixS));
        }

        return forecast;
    }

    // At rest, a plant draws up to a per cent or two of its capacity.
    private static double IdleDrawMw(IEnumerable<Plant> plants) =>
        plants.Sum(plant => plant.CapacityMw) is > 0 and var mw ? Math.Max(0.02 * mw, 0.1) : 1;

    // Columns keep their own resolution if they share one. Otherwise all go to quarter-hours, of which every period is made.
    private List<SeriesPart>[] OnOneStep(List<SeriesPart>[] parts)
    {
        var steps = parts.SelectMany(found => found).Select(part => part.Samples.StepS).Where(step => step > 0).Distinct().Count();
        var grid = new IntervalGrid(ShortestPeriodS, zone);
        SeriesPart OnGrid(SeriesPart part) =>
            part with { Samples = findings.Attempt(part.File, () => grid.Resample(part.Samples, part.File)) ?? Samples.Empty };
        return steps <= 1 ? parts : [.. parts.Select(found => found.ConvertAll(OnGrid))];
    }

    private double[] Total(string word, PlantKind kind, double[] given, Dictionary<string, double[]> own, long[] starts)
    {
        var column = $"{word}_mw";
        var ofKind = known.FindAll(plant => plant.Kind == kind);
        var sharing = ofKind.FindAll(plant => !own.ContainsKey(plant.Id));
        var ownColumns = ofKind.Except(sharing).Select(plant => own[plant.Id]).ToList();
        var ownMw = starts.Select((_, row) => ownColumns.Sum(values => values[row])).ToArray();
        if (ofKind.Count == 0 && given.Any(mw => mw > 0))
        {
            findings.Warn(set.Source, 0, column, $"is ignored, since the case has no plant of kind {word}");
        }

        if (sharing.Count == 0)
        {
            return ownMw;
        }

        bool IsBelowOwn(int row) => given[row] >= 0 && ownMw[row] > (1.001 * given[row]) + 0.5;
        if (given.Length == 0)
        {
            findings.Problem(set.Source, 0, column,
                "the column is missing; it is needed for the plants that have none of their own: "
                + $"{List(sharing.Select(plant => plant.Id))}");
        }
        else if (Enumerable.Range(0, starts.Length).FirstOrDefault(IsBelowOwn, -1) is >= 0 and var row)
        {
            findings.Problem(set.Source, 0, column,
                $"must be the total of all {word} plants, "
                + $"but at {Utc(starts[row])} it is below the sum of those with a column of their own");
        }

        return given;
    }
}

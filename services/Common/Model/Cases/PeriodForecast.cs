using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.Grid.Series;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>The forecast around one day, averaged or held to the length of a period and shared among the plants.</summary>
internal sealed class PeriodForecast
{
    private const long LongestStepS = 6 * 3600;

    private readonly DayAheadForecast forecast;
    private readonly IList<Plant> plants;
    private readonly Dictionary<string, PlantForecast> ownColumns;
    private readonly long[] starts;
    private readonly long stepS;
    private readonly (string Name, IList<double> Values, double? Standing)[] figures;
    private readonly string[] neededInputs;

    public PeriodForecast(Case @case, long dayStart, long dayEnd)
    {
        (forecast, plants) = (@case.Forecast, @case.System.Plants);
        ownColumns = forecast.Plants.ToDictionary(plant => plant.Plant);
        starts = [.. forecast.StartUnixS];
        var varying = new VaryingFigures(@case.System);
        figures = [.. forecast.Figures.Select(column => (column.Name, (IList<double>)column.Values, varying.Standing(column.Name)))];
        neededInputs = [.. new FigureRules(@case.System).Needed];
        var today = Array.FindAll(starts, start => start >= dayStart && start < dayEnd);
        HasRows = today.Length > 0;

        // A file may change its resolution over the years, but rows far apart are a gap and not a coarser forecast.
        var todayStep = Spacing.Usual(today);
        stepS = todayStep is > 0 and <= 3600 ? todayStep : Math.Min(Spacing.Usual(starts), LongestStepS);
    }

    public bool HasRows { get; }

    /// <summary>Null where the forecast has a gap; <paramref name="lacking"/> then names the column.</summary>
    public Period? Over(long start, long end, out string lacking)
    {
        var rows = Weights(start, end);
        double Mean(IList<double> column) => rows is null ? double.NaN : rows.Sum(row => row.Weight * column[row.Index]);

        lacking = "load_mw";
        var period = new Period { LoadMw = Mean(forecast.LoadMw) };
        if (double.IsNaN(period.LoadMw))
        {
            return null;
        }

        foreach (var (name, values, standing) in figures)
        {
            var mean = rows!.Sum(row => row.Weight * (double.IsNaN(values[row.Index]) ? standing ?? double.NaN : values[row.Index]));
            if (!double.IsNaN(mean))
            {
                period.Figures[name] = mean;
            }
        }

        if (Array.Find(neededInputs, name => !period.Figures.ContainsKey(name)) is { } absent)
        {
            lacking = absent;
            return null;
        }

        var own = ownColumns.ToDictionary(column => column.Key, column => Mean(column.Value.Mw));
        var windShare = SharedOutput(PlantKind.Wind, forecast.WindMw.Count > 0 ? Mean(forecast.WindMw) : 0, own);
        var solarShare = SharedOutput(PlantKind.Solar, forecast.SolarMw.Count > 0 ? Mean(forecast.SolarMw) : 0, own);
        foreach (var plant in plants)
        {
            var share = plant.Kind switch { PlantKind.Wind => windShare, PlantKind.Solar => solarShare, _ => 0 };
            var mw = own.GetValueOrDefault(plant.Id, share * plant.CapacityMw);
            if (double.IsNaN(mw))
            {
                lacking = own.Where(column => double.IsNaN(column.Value)).Select(column => column.Key).FirstOrDefault()
                    ?? (plant.Kind == PlantKind.Wind ? "wind_mw" : "solar_mw");
                return null;
            }

            period.PlantAvailableMw.Add(Math.Clamp(mw, 0, Math.Min(plant.CapacityMw, period.Figures.GetValueOrDefault($"{plant.Id}.capacity_mw", plant.CapacityMw))));
        }

        return period;
    }

    // What is left of a total after the plants with their own column, for each MW of the others' capacity.
    private double SharedOutput(PlantKind kind, double totalMw, Dictionary<string, double> own)
    {
        var ofKind = plants.Where(plant => plant.Kind == kind).ToList();
        var capacityMw = ofKind.Where(plant => !own.ContainsKey(plant.Id)).Sum(plant => plant.CapacityMw);
        return capacityMw > 0 ? (totalMw - ofKind.Sum(plant => own.GetValueOrDefault(plant.Id))) / capacityMw : 0;
    }

    private List<(int Index, double Weight)>? Weights(long start, long end)
    {
        var found = Array.BinarySearch(starts, start);
        var rows = new List<(int Index, double Weight)>();
        var covered = 0L;
        for (var i = found >= 0 ? found : Math.Max(~found - 1, 0); i < starts.Length && starts[i] < end; i++)
        {
            var rowEnd = Math.Min(starts[i] + stepS, i + 1 < starts.Length ? starts[i + 1] : long.MaxValue);
            var overlap = Math.Min(rowEnd, end) - Math.Max(starts[i], start);
            if (overlap > 0)
            {
                rows.Add((i, (double)overlap / (end - start)));
                covered += overlap;
            }
        }

        return covered == end - start ? rows : null;
    }
}

using Headroom.Grid.Series;
using Headroom.V1;

namespace Headroom.Coordinator.Cases;

/// <summary>A folder's forecast often drops the hours that are over, or moves on to the next day, while a day is under way.</summary>
internal static class RollingForecast
{
    /// <summary>The folder with the earlier forecast's values wherever its own has none.</summary>
    public static Case FilledFrom(Case folder, DayAheadForecast earlier)
    {
        var latest = folder.Forecast;
        long[] latestStarts = [.. latest.StartUnixS];
        var stepS = Spacing.Usual(latestStarts);
        List<long> starts = [.. earlier.StartUnixS.Where(start => !IsWithinRow(start, latestStarts, stepS)).Concat(latestStarts).Order()];
        var (latestRows, earlierRows) = (RowsOf(latest), RowsOf(earlier));
        var filled = CasePaths.Editable(folder);
        filled.Forecast = new DayAheadForecast
        {
            Source = latest.Source,
            StartUnixS = { starts },
            LoadMw = { Column(latest.LoadMw, earlier.LoadMw) },
            WindMw = { Column(latest.WindMw, earlier.WindMw) },
            SolarMw = { Column(latest.SolarMw, earlier.SolarMw) },
            Plants =
            {
                latest.Plants.Select(plant => new PlantForecast
                {
                    Plant = plant.Plant,
                    Mw = { Column(plant.Mw, earlier.Plants.FirstOrDefault(other => other.Plant == plant.Plant)?.Mw ?? []) },
                }),
            },
            Figures = { latest.Figures.Select(Figure) },
        };
        return filled;

        // A blank cell of the folder's own means the table's figure, and is not filled.
        FigureForecast Figure(FigureForecast column)
        {
            IList<double> before = earlier.Figures.FirstOrDefault(other => other.Name == column.Name)?.Values ?? [];
            double At(long start) => ValueAt(start, latestRows, latest.LoadMw) is not null
                ? column.Values[latestRows[start]]
                : ValueAt(start, earlierRows, before) ?? double.NaN;
            return new FigureForecast { Name = column.Name, Values = { starts.Select(At) } };
        }

        IEnumerable<double> Column(IList<double> latestMw, IList<double> earlierMw) => latestMw.Count == 0
            ? []
            : starts.Select(start => ValueAt(start, latestRows, latestMw) ?? ValueAt(start, earlierRows, earlierMw) ?? double.NaN);
    }

    private static bool IsWithinRow(long time, long[] starts, long stepS)
    {
        var found = Array.BinarySearch(starts, time);
        return found >= 0 || (~found > 0 && time - starts[~found - 1] < stepS);
    }

    private static Dictionary<long, int> RowsOf(DayAheadForecast forecast) =>
        forecast.StartUnixS.Index().ToDictionary(row => row.Item, row => row.Index);

    private static double? ValueAt(long start, Dictionary<long, int> rows, IList<double> column) =>
        rows.TryGetValue(start, out var row) && row < column.Count && !double.IsNaN(column[row]) ? column[row] : null;
}

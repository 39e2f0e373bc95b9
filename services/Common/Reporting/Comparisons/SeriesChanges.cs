using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Reporting.Pages;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>The series that differ between two runs: when they do, and both values where they differ most.</summary>
internal static class SeriesChanges
{
    private const double RoundingMw = 1e-6;

    /// <summary>Over the periods that both days have, the look-ahead included.</summary>
    /// <param name="withOperatingReserve">False where the settings that it follows from are listed.</param>
    public static IEnumerable<InputChange> OfDay(RunResult a, RunResult b, bool withOperatingReserve)
    {
        if (a.Day is null || b.Day is null || a.Day.PeriodMinutes != b.Day.PeriodMinutes || !a.Day.Periods[0].Start.Equals(b.Day.Periods[0].Start))
        {
            return [];
        }

        return
            from first in DaySeries(a, withOperatingReserve)
            join second in DaySeries(b, withOperatingReserve) on first.Name equals second.Name
            let points = Differing(first.Mw.Zip(second.Mw).Select((pair, t) => new Point(t, pair.First, pair.Second)))
            where points.Count > 0
            select Change(first.Name, $"in {Explanations.Periods(points.Select(point => (int)point.At), b.Day)}", points, t => b.Day.Clock((int)t));
    }

    /// <summary>The history, and the forecasts of the days before: reserve is sized from both.</summary>
    public static IEnumerable<InputChange> OfPast(Case a, Case b, Day? day)
    {
        var (historyA, historyB) = (a.History ?? new(), b.History ?? new());
        var dayStartS = day?.Periods[0].Start.Seconds ?? long.MaxValue;
        var reach = new InputChange("Span of the history", Reach(historyA.StartUnixS), Reach(historyB.StartUnixS));

        // Means over intervals of different lengths differ even where the measurements are the same.
        var hasSameIntervals = a.SecondaryReserve?.IntervalMinutes == b.SecondaryReserve?.IntervalMinutes;
        return
        [
            .. reach.A == reach.B ? [] : new[] { reach },
            .. !hasSameIntervals || historyA.Equals(historyB) ? [] : Columns(
                "History", historyA.StartUnixS, historyA.Columns(), historyB.StartUnixS, historyB.Columns(), long.MaxValue),
            .. a.Forecast.Equals(b.Forecast) ? [] : Columns(
                "Earlier forecasts", a.Forecast.StartUnixS, Totals(a.Forecast), b.Forecast.StartUnixS, Totals(b.Forecast), dayStartS),
        ];

        string Time(long unixS) => LocalTimes.Of(new Timestamp { Seconds = unixS }, b.TimeZone);

        string Reach(IList<long> startsS) =>
            startsS.Count == 0 ? "none" : $"{Wording.Count(startsS.Count, "interval")}, {Time(startsS[0])} to {Time(startsS[^1])}";

        IEnumerable<InputChange> Columns(
            string title, IList<long> timesA, IEnumerable<(string Name, IList<double> Mw)> inA,
            IList<long> timesB, IEnumerable<(string Name, IList<double> Mw)> inB, long beforeS)
        {
            var shared = timesA.Index().Where(row => row.Item < beforeS)
                .Join(timesB.Index(), row => row.Item, row => row.Item, (one, other) => (StartS: one.Item, A: one.Index, B: other.Index))
                .ToList();
            return
                from pair in inA.Zip(inB)
                let points = Differing(shared.Select(row => new Point(row.StartS, At(pair.First.Mw, row.A), At(pair.Second.Mw, row.B))))
                where points.Count > 0
                let extent = $"in {Wording.Count(points.Count, "interval")} from {Time(points[0].At)} to {Time(points[^1].At)}"
                select Change($"{title}: {pair.First.Name}", extent, points, Time);
        }
    }

    /// <summary>The load and the renewable output of both runs, where they differ. Two days are set side by side by their clocks.</summary>
    public static IEnumerable<Chart> Charts(RunResult a, RunResult b)
    {
        (string Title, Func<Period, double> Mw)[] totals =
            [("Load", period => period.LoadMw), ("Renewable output available", period => period.PlantAvailableMw.Sum())];
        return !new OutcomeChanges(a, b).LinesUp ? [] :
            from total in totals
            let inA = a.Day.Periods.Take(a.Day.PublishedCount()).Select(total.Mw).ToList()
            let inB = b.Day.Periods.Take(b.Day.PublishedCount()).Select(total.Mw).ToList()
            where inA.Zip(inB).Any(pair => Math.Abs(pair.First - pair.Second) > RoundingMw)
            select b.Day.Chart(total.Title, "Power (MW)", new Series("A", inA), new Series("B", inB)) with { FromZero = false };
    }

    private static IEnumerable<(string Name, IEnumerable<double> Mw)> DaySeries(RunResult result, bool withOperatingReserve)
    {
        var periods = result.Day.Periods;
        yield return ("Load (MW)", periods.Select(period => period.LoadMw));
        if (withOperatingReserve)
        {
            yield return ("Operating reserve up (MW)", periods.Select(period => period.OperatingUpMw));
            yield return ("Operating reserve down (MW)", periods.Select(period => period.OperatingDownMw));
        }

        foreach (var (index, plant) in result.System.Plants.Index())
        {
            yield return ($"Output available from {plant.Id} (MW)", periods.Select(period => period.PlantAvailableMw[index]));
            yield return ($"Least output of {plant.Id} (MW)", periods.Select(period => period.PlantMinMw.ElementAtOrDefault(index)));
        }

        foreach (var name in periods.SelectMany(period => period.Figures.Keys).Distinct())
        {
            yield return (name, periods.Select(period => period.Figures.GetValueOrDefault(name, double.NaN)));
        }
    }

    private static IEnumerable<(string, IList<double>)> Totals(DayAheadForecast forecast) =>
        [("load_mw", forecast.LoadMw), ("wind_mw", forecast.WindMw), ("solar_mw", forecast.SolarMw)];

    private static double At(IList<double> column, int row) => row < column.Count ? column[row] : double.NaN;

    private static List<Point> Differing(IEnumerable<Point> points) =>
        [.. points.Where(point => double.IsNaN(point.A) != double.IsNaN(point.B) || point.ChangeMw > RoundingMw)];

    private static InputChange Change(string name, string extent, List<Point> points, Func<long, string> time)
    {
        var most = points.MaxBy(point => point.ChangeMw);
        var decimals = most.ChangeMw < 0.1 ? 6 : 1;
        var title = points.Count == 1 ? $"{name} at {time(most.At)}" : $"{name} differs {extent}; most at {time(most.At)}";
        return new(title, Figures.Grouped(most.A, decimals), Figures.Grouped(most.B, decimals)) { IsOfSeries = true };
    }

    /// <param name="At">A period's index, or a time.</param>
    private readonly record struct Point(long At, double A, double B)
    {
        public double ChangeMw => Math.Abs(B - A);
    }
}

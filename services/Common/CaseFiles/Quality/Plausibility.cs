using Headroom.Grid.Series;
using Headroom.V1;
using MathNet.Numerics.Statistics;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Quality;

/// <summary>Looks for signs that a series is in the wrong unit, has the wrong sign or is shifted in time.</summary>
internal sealed class Plausibility(Case @case, List<CaseSeries> all)
{
    private const string UnitHint = "the unit is likely wrong (kW, GW, or MWh for each interval?); 'scale' converts it";
    private const int LeastPairs = 96;

    private readonly double fleetMw = @case.System.Generators.Sum(unit => unit.MaxMw) + @case.System.Plants.Sum(plant => plant.CapacityMw)
        + @case.System.Links.Where(link => !link.HasFromBus).Sum(link => Math.Max(link.MaxMw, 0));
    private readonly ILookup<string, Plant> plants = @case.System.Plants.ToLookup(plant => plant.Id);
    private readonly double loadMw = @case.Forecast.LoadMw.Where(mw => !double.IsNaN(mw)).DefaultIfEmpty().Median();

    public IEnumerable<string> About(CaseSeries series)
    {
        var values = series.Samples.Present().Select(sample => sample.Value).ToArray();
        if (values.Length == 0)
        {
            return ["has no values"];
        }

        var size = series.Name switch
        {
            "load_mw" => Load(values),
            "wind_mw" or "solar_mw" => Output(values, CapacityOf(series.Name == "wind_mw" ? PlantKind.Wind : PlantKind.Solar), series.Set),
            "ace_mw" or "imbalance_mw" when series.Set == "history" => Ace(values),
            _ when series.Set == "history" => Reserve(values),
            _ => Output(values, plants[series.Name].Sum(plant => plant.CapacityMw), series.Set),
        };
        var forecast = series.Set == "history" ? all.Find(other => other.Set == "forecast" && other.Name == series.Name) : null;
        var doubt = size ?? (forecast is null ? SuddenStep(series) : AgainstForecast(series, forecast.Samples));
        return doubt is null ? [] : [doubt];
    }

    private static string Mw(double value) => $"{Show(Math.Round(value, Math.Abs(value) < 10 ? 3 : 0))} MW";

    private static string? Output(double[] values, double capacityMw, string set)
    {
        var (least, most) = (values.Min(), values.Max());
        return capacityMw == 0 ? null
            : most > 1.5 * capacityMw ? $"reaches {Mw(most)} on a capacity of {Mw(capacityMw)}; {UnitHint}"
            : most > 1.01 * capacityMw && set == "forecast" ? $"reaches {Mw(most)}, and is cut to the capacity of {Mw(capacityMw)}"
            : least < -0.1 * capacityMw ? $"falls to {Mw(least)}; the sign may be wrong, or that may be a code for a missing value"
            : most > 0 && most < 0.005 * capacityMw && values.Length >= LeastPairs
                ? $"never passes {Mw(most)} on a capacity of {Mw(capacityMw)}; {UnitHint}"
            : null;
    }

    // A measurement should be about as large as its forecast, and follow it best at no lag.
    private static string? AgainstForecast(CaseSeries measured, Samples forecast)
    {
        var forecastAt = forecast.Present().ToDictionary();
        List<(double Measured, double Forecast)> Pairs(long lagS) => [.. measured.Samples.Present()
            .Select(sample => (sample.Value, Forecast: forecastAt.GetValueOrDefault(Floor(sample.StartS - lagS), double.NaN)))
            .Where(pair => !double.IsNaN(pair.Forecast))];
        long Floor(long unixS) => unixS - ((((unixS - forecast.StartUnixS[0]) % forecast.StepS) + forecast.StepS) % forecast.StepS);
        double Error(long lagS) => Pairs(lagS).Select(pair => pair.Measured - pair.Forecast).StandardDeviation();

        var pairs = forecast.StepS > 0 ? Pairs(0) : [];
        if (pairs.Count < LeastPairs || !(pairs.Sum(pair => pair.Forecast) > 0))
        {
            return null;
        }

        var ratio = pairs.Sum(pair => pair.Measured) / pairs.Sum(pair => pair.Forecast);
        if (ratio is < 0.55 or > 1.8)
        {
            return $"is {Show(Math.Round(ratio, 3))} times its forecast on average; {UnitHint}";
        }

        var (error, lagH) = (Error(0), 0);
        var best = error;
        foreach (var direction in new[] { -1, 1 })
        {
            for (var hours = direction; Math.Abs(hours) <= 12 && Error(hours * 3600L) is var shifted && shifted < best; hours += direction)
            {
                (best, lagH) = (shifted, hours);
            }
        }

        return best < 0.7 * error
            ? $"fits its forecast much better when moved {Math.Abs(lagH)} h {(lagH > 0 ? "earlier" : "later")}; "
                + "check 'time_zone' and 'time_marks' of both"
            : null;
    }

    // A load moves by a fifth in an hour at most, and all of an area's wind or sun by half its capacity.
    private string? SuddenStep(CaseSeries series)
    {
        const double TimesUsualStep = 5;
        var mostMw = series switch
        {
            { Set: not "forecast" } or { Samples.StepS: > 3600 } => 0,
            { Name: "load_mw" } => 0.3 * loadMw,
            { Name: "wind_mw" } => 0.7 * CapacityOf(PlantKind.Wind),
            { Name: "solar_mw" } => 0.7 * CapacityOf(PlantKind.Solar),
            _ => 0,
        };
        var present = series.Samples.Present().ToList();
        var steps = present.Zip(present.Skip(1))
            .Where(pair => mostMw > 0 && pair.Second.StartS - pair.First.StartS <= 3600)
            .Select(pair => (pair.Second.StartS, FromMw: pair.First.Value, ToMw: pair.Second.Value))
            .ToList();
        var usualMw = steps.Select(step => Math.Abs(step.ToMw - step.FromMw)).DefaultIfEmpty().Median();
        var sudden = steps.FindAll(step => Math.Abs(step.ToMw - step.FromMw) > Math.Max(mostMw, TimesUsualStep * usualMw));
        return sudden is [.., var last]
            ? $"steps from {Mw(last.FromMw)} to {Mw(last.ToMw)} at {Utc(last.StartS)}, which is implausible"
                + $"{(sudden.Count > 1 ? $" (the last of {sudden.Count} such steps)" : "")}; "
                + "look for a slip, a missing value written as 0, or a change of unit"
            : null;
    }

    private double CapacityOf(PlantKind kind) => @case.System.Plants.Where(plant => plant.Kind == kind).Sum(plant => plant.CapacityMw);

    private string? Load(double[] values)
    {
        var (median, most) = (values.Median(), values.Max());
        return median > 1.5 * fleetMw || median < 0.01 * fleetMw ? $"is typically {Mw(median)} for a fleet of {Mw(fleetMw)}; {UnitHint}"
            : most > 3 * median && most > fleetMw
                ? $"is typically {Mw(median)} but reaches {Mw(most)}; the unit may change, or that may be a code for a missing value"
            : null;
    }

    private string? Ace(double[] values)
    {
        var (typical, most) = (values.Select(Math.Abs).Median(), values.Max(Math.Abs));
        var oneSided = values.Length >= LeastPairs && most > 0 && (values.Min() >= 0 || values.Max() <= 0);
        return Math.Abs(typical - @case.System.Frequency.NominalHz) < 0.2 && oneSided ? "looks like a frequency in Hz, not a power in MW"
            : typical > 0.2 * loadMw || most < 1e-4 * loadMw ? $"is typically {Mw(typical)} in size on a load of {Mw(loadMw)}; {UnitHint}"
            : most > loadMw ? $"reaches {Mw(most)} in size, more than the load; that may be a code for a missing value, which 'missing' names"
            : oneSided ? "never changes sign, as a control error does"
            : null;
    }

    private string? Reserve(double[] values) => values.Median() is var median && (median > 0.5 * loadMw || values.Max() < 5e-4 * loadMw)
        ? $"is typically {Mw(median)} on a load of {Mw(loadMw)}; {UnitHint}"
        : null;
}

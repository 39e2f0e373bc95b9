using Headroom.Grid.Resources;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

internal static class PriceCharts
{
    private const string PerMwh = "Price (cost units per MWh)";

    public static Chart Energy(RunResult result)
    {
        var prices = result.Commitment.Prices;
        if (result.System.Network?.Buses is not { Count: > 1 } buses)
        {
            return Draw(result, "Energy price", new Series("Energy", prices.Select(period => period.EnergyPerMwh.FirstOrDefault(double.NaN))));
        }

        Series Extreme(string name, SeriesStyle style, int sign)
        {
            var extremes = prices.Select(period => period.EnergyPerMwh.Zip(buses).MaxBy(bus => sign * bus.First)).ToList();
            return new(name, extremes.Select(bus => bus.First), style)
            {
                Colour = Palette.Sky,
                Notes = [.. extremes.Select(bus => $"bus {(bus.Second.Name.Length > 0 ? bus.Second.Name : Figures.Fixed(bus.Second.Number, 0))}")],
            };
        }

        return Draw(
            result, "Nodal energy prices",
            Extreme("Lowest", SeriesStyle.Curve, -1), Extreme("Highest", SeriesStyle.Band, 1),
            new Series("Load-weighted", LoadWeighted(result)) { Colour = Palette.Ink });
    }

    /// <summary>The price of energy in each period.</summary>
    public static IEnumerable<double> LoadWeighted(RunResult result) => result.Commitment.Prices.Zip(
        result.Day.Periods.Select(new VaryingFigures(result.System).In),
        (period, system) => system.Network is null
            ? period.EnergyPerMwh.Sum()
            : period.EnergyPerMwh.Zip(system.Network.Buses, (price, bus) => price * bus.LoadShare).Sum());

    public static Chart Reserves(RunResult result) => Draw(
        result, "Reserve prices",
        Of(result, "Secondary up", period => period.SecondaryUpPerMwh),
        Of(result, "Secondary down", period => period.SecondaryDownPerMwh),
        Of(result, "Operating up", period => period.OperatingUpPerMwh),
        Of(result, "Operating down", period => period.OperatingDownPerMwh));

    public static IEnumerable<Chart> Frequency(RunResult result)
    {
        Chart Product(string name, string unit, Func<PeriodPrices, double> price) =>
            result.Day.Chart($"{name} price", $"Cost units per {unit} and hour", Of(result, name, price)) with { Decimals = 4 };
        Series[] services = [.. result.System.Services.Select((service, index) => Of(result, service.Id, period => period.ServicePerMwh.ElementAtOrDefault(index)))];
        return result.HasFrequencyPrices()
            ?
            [
                Product("Inertia", "MW·s", period => period.InertiaPerMwsH),
                Product("Response", "MW/Hz", period => period.ResponsePerMwPerHzH),
                .. services.Length > 0 ? [Draw(result, "Service prices", services)] : Array.Empty<Chart>(),
            ]
            : [];
    }

    private static Series Of(RunResult result, string name, Func<PeriodPrices, double> price) => new(name, result.Commitment.Prices.Select(price));

    private static Chart Draw(RunResult result, string title, params Series[] series) => result.Day.Chart(title, PerMwh, series) with { Decimals = 2 };
}

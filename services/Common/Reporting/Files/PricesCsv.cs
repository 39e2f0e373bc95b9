using Headroom.Grid;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

/// <summary>prices.csv and binding.csv: the marginal costs with every on-or-off decision fixed.</summary>
internal static class PricesCsv
{
    private const int Decimals = 4;

    // A fleet stores thousands of MW·s, so the price of one is small.
    private const int InertiaDecimals = 6;

    public static byte[] Prices(RunResult result)
    {
        var table = new CsvTable("time", "product", "bus", "price_per_mwh");
        var buses = result.System.Network?.Buses;
        var hasFrequencyPrices = result.HasFrequencyPrices();
        foreach (var (t, prices) in result.Day.PublishedOf(result.Commitment.Prices))
        {
            var time = result.Day.LocalStart(t);
            foreach (var (index, price) in prices.EnergyPerMwh.Index())
            {
                table.Add(time, "energy", buses?.Count > index ? BusCell(buses[index]) : default(CsvCell), Number(price, Decimals));
            }

            table.Add(time, "secondary_up", "", Number(prices.SecondaryUpPerMwh, Decimals));
            table.Add(time, "secondary_down", "", Number(prices.SecondaryDownPerMwh, Decimals));
            table.Add(time, "operating_up", "", Number(prices.OperatingUpPerMwh, Decimals));
            table.Add(time, "operating_down", "", Number(prices.OperatingDownPerMwh, Decimals));
            if (hasFrequencyPrices)
            {
                table.Add(time, "inertia", "", Number(prices.InertiaPerMwsH, InertiaDecimals));
                table.Add(time, "response", "", Number(prices.ResponsePerMwPerHzH, InertiaDecimals));
            }

            foreach (var (service, price) in result.System.Services.Zip(prices.ServicePerMwh))
            {
                table.Add(time, $"service:{service.Id}", "", Number(price, Decimals));
            }

            foreach (var (product, price) in prices.ReservePerMwh)
            {
                table.Add(time, $"reserve:{product}", "", Number(price, Decimals));
            }
        }

        return table.ToBytes();
    }

    public static byte[] BindingLimits(RunResult result)
    {
        var table = new CsvTable("time", "limit", "tripped", "line", "price_per_mwh");
        foreach (var limit in result.PublishedBindingLimits())
        {
            table.Add(result.Day.LocalStart(limit.Period), limit.Limit, limit.Tripped, limit.Line, Number(limit.PricePerMwh, Decimals));
        }

        return table.ToBytes();
    }

    internal static CsvCell BusCell(Bus bus) => bus.Name.Length > 0 ? bus.Name : bus.Number;
}

using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The most loaded lines, the prices, and the limits that set them.</summary>
internal sealed class NetworkSections(RunResult result, Assessment assessment)
{
    private const int LinesShown = 10;
    private const string PriceAxis = "Price (cost units per MWh)";

    public Html Lines()
    {
        HeatCell Cell(double share) => assessment.ToneOf(1 - share) is var tone and not Tone.Good
            ? new(Figures.Grouped(100 * share), Tone: tone)
            : new(Figures.Grouped(100 * share), share);
        var rows = LineLoading.Of(result).Take(LinesShown)
            .Select(line => ($"{line.Branch.Id} ({Figures.Grouped(line.Branch.RatingMw)} MW)", line.Shares.Select(Cell)));
        var islanding = result.Verification?.IslandingBranches ?? [];
        return Html.Join(
            result.Verification is null ? default : result.Day.Grid("The most loaded lines (% of rating; bold is over 99 %)", "Line", rows),
            islanding.Count > 0
                ? Blocks.Note($"Losing one of these would split the network, so N-1 does not cover them: {string.Join(", ", islanding)}.")
                : default);
    }

    public Html Prices()
    {
        if (!assessment.IsSecure || result.Commitment is not { Prices.Count: > 0 })
        {
            return default;
        }

        var prices = result.Commitment.Prices;
        var reserve = result.Day.Chart(
            "Reserve prices", PriceAxis,
            new Series("Secondary up", prices.Select(period => period.SecondaryUpPerMwh)),
            new Series("Secondary down", prices.Select(period => period.SecondaryDownPerMwh)),
            new Series("Operating up", prices.Select(period => period.OperatingUpPerMwh)),
            new Series("Operating down", prices.Select(period => period.OperatingDownPerMwh)));
        return Html.Join(
            Blocks.Columns((Energy(prices) with { Decimals = 2 }).ToHtml(), (reserve with { Decimals = 2 }).ToHtml()), BindingLimits());
    }

    private Chart Energy(IReadOnlyList<PeriodPrices> prices)
    {
        if (result.System.Network?.Buses is not { Count: > 1 } buses)
        {
            return result.Day.Chart(
                "Energy price", PriceAxis, new Series("Energy", prices.Select(period => period.EnergyPerMwh.FirstOrDefault(double.NaN))));
        }

        Series Extreme(string name, SeriesStyle style, int sign)
        {
            var extremes = prices.Select(period => period.EnergyPerMwh.Zip(buses).MaxBy(bus => sign * bus.First)).ToList();
            return new(name, extremes.Select(bus => bus.First), style)
            {
                Colour = Palette.Sky,
                Notes = [.. extremes.Select(bus => $"bus {Figures.Fixed(bus.Second.Number, 0)}")],
            };
        }

        var weighted = prices.Select(period => period.EnergyPerMwh.Zip(buses, (price, bus) => price * bus.LoadShare).Sum());
        return result.Day.Chart(
            "Nodal energy prices", PriceAxis,
            Extreme("Lowest", SeriesStyle.Curve, -1), Extreme("Highest", SeriesStyle.Band, 1),
            new Series("Load-weighted", weighted) { Colour = Palette.Ink });
    }

    private Html BindingLimits()
    {
        var rows = result.PublishedBindingLimits().Select(limit => (Html[])
            [result.Day.Clock(limit.Period), Explanations.KindInWords(limit.Limit), limit.Tripped, limit.Line,
                Figures.Grouped(limit.PricePerMwh, 2)]);
        return Blocks.Details(
            "Which limit binds, and for which trip",
            Blocks.Table("Binding limits", ["Time", "Limit", "Trip", "Line", "Saving from one more MW (per MWh)"], rows, textColumns: 4));
    }
}

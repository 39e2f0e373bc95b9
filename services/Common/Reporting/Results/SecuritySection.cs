using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Each period's worst trip against each limit, and the curve of a chosen trip.</summary>
internal sealed class SecuritySection(RunResult result, Assessment assessment)
{
    public Html Limits() => Blocks.Columns([.. assessment.Margins.Select(margin => Limit(margin.Measure, margin.Limit))]);

    /// <param name="address">Where a server renders any trip's curve. Without it, the worst trips' curves go in the page.</param>
    public Html Curves(Func<TripResult, string>? address)
    {
        if (assessment.Margins.Count == 0 || result.Commitment?.Schedule is null)
        {
            return default;
        }

        var curves = new TripCurves(result);
        var first = assessment.Margins.Single(margin => margin.Measure == FrequencyMeasure.Nadir).Trip;
        List<TripResult> trips = [.. (address is null ? WorstTrips() : result.PublishedTrips())
            .OrderBy(trip => trip.Period).ThenByDescending(trip => trip.NadirDeviationHz)];
        Html Option(TripResult trip, int index)
        {
            var source = address is null ? Html.Of($"#trip-{index}") : Html.Text(address(trip));
            return Html.Of($"""<option value="{source}"{Html.When(trip.Equals(first), $" selected")}>{Label(trip)}</option>""");
        }

        var templates = address is null
            ? trips.Select((trip, index) => Html.Of($"""<template id="trip-{index}">{curves.Of(trip)}</template>"""))
            : [];
        return Html.Of($"""
            <p><label>Trip to simulate <select data-shows="trip-curve" autocomplete="off">{trips.Select(Option)}</select></label></p>
            <div id="trip-curve">{curves.Of(first)}</div>{templates}
            """);
    }

    private IEnumerable<TripResult> WorstTrips() => assessment.WorstByPeriod(FrequencyMeasure.Nadir).OfType<LimitMargin>()
        .Concat(assessment.Margins).Select(margin => margin.Trip).Distinct();

    private string Label(TripResult trip) =>
        $"{result.Day.Clock(trip.Period)} · {trip.Tripped} · "
        + $"{Figures.Grouped(trip.LossMw)} MW · {Figures.Grouped(trip.NadirDeviationHz, 3)} Hz";

    private Html Limit(FrequencyMeasure measure, double limit)
    {
        var worst = assessment.WorstByPeriod(measure);
        var chart = result.Day.Chart(
            $"{measure.Title} of the worst trip",
            $"{(measure == FrequencyMeasure.Rocof ? "Rate of change" : "Deviation")} ({measure.Unit})",
            new Series("Worst trip", worst.Select(margin => margin?.Value ?? double.NaN), SeriesStyle.Bar)
            {
                Colour = Palette.Sky,
                Notes = [.. worst.Select(margin => margin?.Trip.Tripped ?? "")],
            },
            new Series("Limit", worst.Select(_ => limit), SeriesStyle.Limit));
        var unbounded = worst.OfType<LimitMargin>().Where(margin => !double.IsFinite(margin.Value)).Select(margin => margin.Trip.Period)
            .ToList();
        var note = unbounded.Count > 0
            ? Blocks.Note($"Off the scale, as nothing holds the frequency, in {Explanations.Periods(unbounded, result.Day)}.")
            : default;
        return Html.Of($"<div>{(chart with { Decimals = 3 }).ToHtml()}{note}</div>");
    }
}

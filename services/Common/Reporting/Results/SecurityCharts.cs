using Headroom.Grid.Frequency;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The losses that the schedule must survive, and what it holds against them.</summary>
internal static class SecurityCharts
{
    /// <summary>For each period, the trip that comes nearest to a limit. Null where no trip moves the frequency that way.</summary>
    public static Chart? Losses(RunResult result, FrequencyDirection direction)
    {
        var trips = result.PublishedTrips().Where(trip => trip.Direction == direction).ToLookup(trip => trip.Period);
        if (trips.Count == 0)
        {
            return null;
        }

        double ShareOfLimit(TripResult trip) => FrequencyMeasure.All.Max(measure => measure.Of(trip) / measure.MarginOf(trip, result.System.Frequency).Limit);
        var critical = Enumerable.Range(0, result.Day.PublishedCount()).Select(t => trips[t].MaxBy(ShareOfLimit)).ToList();
        Series[] series =
        [
            new("Loss", critical.Select(trip => trip?.LossMw ?? double.NaN), SeriesStyle.Bar)
            {
                Colour = Palette.Sky,
                Notes = [.. critical.Select(trip => trip?.Tripped ?? "")],
            },
            new("Tolerated", critical.Select(trip => trip is { HasToleratedLossMw: true } ? trip.ToleratedLossMw : double.NaN), SeriesStyle.Limit),
        ];
        var lost = direction == FrequencyDirection.Rise ? "load or export" : "generation";
        return result.Day.Chart(
            $"The critical loss of {lost}, and the loss tolerated", "Power (MW)", series.Where(each => each.Values.Any(double.IsFinite)));
    }

    /// <summary>Before any trip. None without a schedule or without frequency limits.</summary>
    public static IEnumerable<Chart> Held(RunResult result)
    {
        var fleets = result.FleetsBeforeTrip();
        Chart Draw(string title, string yTitle, Func<FleetState, double> of) =>
            result.Day.Chart(title, yTitle, new Series(title, fleets.Select(of), SeriesStyle.Step)) with { Decimals = 0 };
        return fleets.Count == 0 ? [] :
        [
            Draw("Inertia held", "Stored energy (MW·s)", fleet => fleet.StoredEnergyMws),
            Draw("Primary response held", "Response (MW/Hz)", fleet => fleet.ResponseMwPerHz.SkipLast(result.System.Services.Count).Sum()),
        ];
    }

    public static IReadOnlyList<FleetState> FleetsBeforeTrip(this RunResult result) => result.System?.Frequency is null ? [] :
        [.. result.PublishedSchedule().Select(period => new SurvivingFleet(result.System, period).After(loadMw: 0, lost: [], FrequencyDirection.Fall))];
}

using Headroom.Grid.Frequency;
using Headroom.Reporting.Components.Results;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The simulated frequency after a trip, for a result that has a schedule and frequency limits.</summary>
public sealed class TripCurves(RunResult result)
{
    private const int MostPoints = 150;

    private readonly FrequencySimulator simulator = new(result.System);

    public Html Of(TripResult trip) => Html.Rendered(TripCurve.Of(this, trip));

    /// <summary>Such as "G5 trips with 300.0 MW at 14:00".</summary>
    internal string Event(TripResult trip) => $"{trip.Tripped} trips with {Figures.Grouped(trip.LossMw, 1)} MW at {result.Day.Clock(trip.Period)}";

    /// <summary>Null where nothing is left to hold the frequency.</summary>
    internal Chart? ChartOf(TripResult trip)
    {
        var limits = result.System.Frequency;
        var survivors = SurvivingFleet.After(
            result.System, result.Commitment.Schedule.Periods[trip.Period], result.Day.Periods[trip.Period].LoadMw, trip);
        var samples = simulator.Curve(survivors, trip.LossMw * (1 + limits.LossMargin));
        if (samples.Count == 0)
        {
            return null;
        }

        var nadir = samples.MaxBy(sample => sample.DeviationHz);
        var stride = (samples.Count / MostPoints) + 1;
        var curve = samples.Where((sample, index) => index % stride == 0 || sample == nadir)
            .DistinctBy(sample => Figures.Fixed(sample.TimeS, 2)).ToList();
        double FrequencyHz(double deviationHz) => limits.NominalHz + (trip.Direction == FrequencyDirection.Rise ? deviationHz : -deviationHz);
        Series[] series =
        [
            new("Frequency", curve.Select(sample => FrequencyHz(sample.DeviationHz)), SeriesStyle.Curve),
            new("Nadir limit", curve.Select(_ => FrequencyHz(limits.MaxNadirDeviationHz)), SeriesStyle.Limit),
            new("Steady-state limit", curve.Select(_ => FrequencyHz(limits.MaxSteadyDeviationHz)), SeriesStyle.Limit) { Colour = Palette.Orange },
        ];
        var margin = limits.LossMargin > 0 ? $", with {Figures.Percent(limits.LossMargin)} added to the loss" : "";
        string[] times = [.. curve.Select(sample => Figures.Fixed(sample.TimeS, 2))];
        return new Chart($"Simulated frequency after {Event(trip)}{margin}", "Time after the trip (s)", times, "Frequency (Hz)", series)
        {
            Decimals = 3,
            NumericX = true,
            FromZero = false,
        };
    }
}

using Headroom.Grid.Frequency;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The simulated frequency after a trip, for a result that has a schedule and frequency limits.</summary>
public sealed class TripCurves(RunResult result)
{
    private const int SamplesPerPoint = 4;

    private readonly FrequencySimulator simulator = new(result.System);

    public Html Of(TripResult trip)
    {
        var limits = result.System.Frequency;
        var survivors = Survivors.After(
            result.System, result.Commitment.Schedule.Periods[trip.Period], result.Day.Periods[trip.Period].LoadMw, trip.Tripped);
        var samples = simulator.Curve(survivors, trip.LossMw);
        if (samples.Count == 0)
        {
            return Blocks.Note($"Nothing is left to hold the frequency when {trip.Tripped} trips at {result.Day.Clock(trip.Period)}.");
        }

        var nadir = samples.MaxBy(sample => sample.DeviationHz);
        var curve = samples.Where((sample, index) => index % SamplesPerPoint == 0 || sample == nadir)
            .DistinctBy(sample => Figures.Fixed(sample.TimeS, 2)).ToList();
        Series[] series =
        [
            new("Frequency", curve.Select(sample => limits.NominalHz - sample.DeviationHz), SeriesStyle.Curve),
            new("Nadir limit", curve.Select(_ => limits.NominalHz - limits.MaxNadirDeviationHz), SeriesStyle.Limit),
            new("Steady-state limit", curve.Select(_ => limits.NominalHz - limits.MaxSteadyDeviationHz), SeriesStyle.Limit)
            {
                Colour = Palette.Orange,
            },
        ];
        var title = $"Simulated frequency after {trip.Tripped} trips "
            + $"with {Figures.Grouped(trip.LossMw, 1)} MW at {result.Day.Clock(trip.Period)}";
        return new Chart(
            title, "Time after the trip (s)", [.. curve.Select(sample => Figures.Fixed(sample.TimeS, 2))], "Frequency (Hz)", series)
        {
            Decimals = 3,
            NumericX = true,
            FromZero = false,
        }.ToHtml();
    }
}

using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Reporting.Components.Results;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The simulated frequency after a trip, for a result that has a schedule and frequency limits.</summary>
public sealed class TripCurves(RunResult result)
{
    private const int MostPoints = 150;
    private const double ToleranceHz = 1e-5;
    private const string TimeTitle = "Time after the trip (s)";

    private readonly FrequencySimulator simulator = new(result.System);

    public Html Of(TripResult trip) => Html.Rendered(TripCurve.Of(this, trip));

    internal RunResult Result => result;

    private FrequencyLimits Limits => result.System.Frequency;

    // A service that ends can bring a second dip.
    private double DurationS => result.System.Services.Any(service => service.HasDurationS) ? FrequencySides.SimulatedS : FrequencySides.SimulatedS / 2;

    /// <summary>Such as "G5 trips with 300.0 MW at 14:00".</summary>
    internal string Event(TripResult trip) => $"{trip.Tripped} trips with {Figures.Grouped(trip.LossMw, 1)} MW at {result.Day.Clock(trip.Period)}";

    /// <summary>Each figure of a trip beside its limit. The trip's loss may differ from the one that was verified.</summary>
    internal string FiguresOf(TripResult trip)
    {
        var state = Survivors(trip);
        var excursion = simulator.Simulate([state], [CountedMw(trip)])[0];
        string Against(string name, double value, double limit, string unit) =>
            $"{name} {new LimitUse(name, trip.Period, Loss: null, Line: null, value, limit, unit).Against}{(value > limit + ToleranceHz ? " (beyond the limit)" : "")}";
        string?[] figures =
        [
            Against("RoCoF", excursion.RocofHzPerS, Limits.MaxRocofHzPerS, "Hz/s"),
            Against("nadir", excursion.PeakHz, Limits.PeakLimitHz(state.Rise), "Hz"),
            excursion.ReboundHz > Limits.DeadbandHz ? Against("rebound", excursion.ReboundHz, Limits.PeakLimitHz(!state.Rise), "Hz") : null,
            Against("steady state", Math.Abs(excursion.SettledHz), Limits.SteadyLimitHz(state.Rise != excursion.SettledHz < 0), "Hz"),
            excursion.ShedMw > 0 ? Against("load shed", excursion.ShedMw, Limits.MaxShedShare * state.LoadMw, "MW") : null,
        ];
        return $"{string.Join("; ", figures.OfType<string>())}.";
    }

    /// <summary>Null where nothing is left to hold the frequency, or nothing answers.</summary>
    internal Chart? ResponsesOf(TripResult trip)
    {
        var samples = simulator.Trace(Survivors(trip), [new TimedLoss(0, CountedMw(trip))], DurationS).Samples;
        var drawn = samples.Where((_, index) => index % ((samples.Count / MostPoints) + 1) == 0).ToList();
        return drawn.Count > 0 && ResponseChart.Of(result.System, drawn, trip.Direction == FrequencyDirection.Rise, TimeTitle) is { Series.Count: > 0 } chart ? chart : null;
    }

    /// <summary>Null where nothing is left to hold the frequency.</summary>
    internal Chart? ChartOf(TripResult trip)
    {
        var (limits, isRise) = (Limits, trip.Direction == FrequencyDirection.Rise);
        var samples = simulator.Curve(Survivors(trip), CountedMw(trip), DurationS);
        if (samples.Count == 0)
        {
            return null;
        }

        var nadir = samples.MaxBy(sample => sample.DeviationHz);
        var stride = (samples.Count / MostPoints) + 1;
        var curve = samples.Where((sample, index) => index % stride == 0 || sample == nadir)
            .DistinctBy(sample => Figures.Fixed(sample.TimeS, 2)).ToList();
        double FrequencyHz(double deviationHz) => limits.NominalHz + (isRise ? deviationHz : -deviationHz);
        Series[] series =
        [
            new("Frequency", curve.Select(sample => FrequencyHz(sample.DeviationHz)), SeriesStyle.Curve),
            new("Nadir limit", curve.Select(_ => FrequencyHz(limits.PeakLimitHz(isRise))), SeriesStyle.Limit),
            new("Steady-state limit", curve.Select(_ => FrequencyHz(limits.SteadyLimitHz(isRise))), SeriesStyle.Limit) { Colour = Palette.Orange },
        ];
        var margin = limits.LossMargin > 0 ? $", with {Figures.Percent(limits.LossMargin)} added to the loss" : "";
        string[] times = [.. curve.Select(sample => Figures.Fixed(sample.TimeS, 2))];
        return new Chart($"Simulated frequency after {Event(trip)}{margin}", TimeTitle, times, "Frequency (Hz)", series)
        {
            Decimals = 3,
            NumericX = true,
            FromZero = false,
        };
    }

    private double CountedMw(TripResult trip) => trip.LossMw * (1 + Limits.LossMargin);

    private FleetState Survivors(TripResult trip) =>
        SurvivingFleet.After(result.System, result.Commitment.Schedule.Periods[trip.Period], result.Day.Periods[trip.Period].LoadMw, trip);
}

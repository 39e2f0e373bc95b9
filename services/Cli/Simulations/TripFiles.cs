using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.Reporting.Results;

namespace Headroom.Cli.Simulations;

/// <summary>The result files of a simulated trip.</summary>
internal static class TripFiles
{
    public const string Summary = "summary.json";

    private const string Trace = "trace.csv";
    private const string Report = "report.html";
    private const int SamplesPerPoint = 2;

    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string[] Names { get; } = [Trace, Report, Summary];

    public static Dictionary<string, byte[]> Of(SimulatedTrip trip) => new()
    {
        [Trace] = Encoding.UTF8.GetBytes(string.Concat(
            trip.Trace.Samples.Select(sample => $"{Figures.Fixed(sample.TimeS, 4)},{Figures.Fixed(trip.FrequencyHz(sample), 6)}\n").Prepend("time_s,frequency_hz\n"))),
        [Report] = ReportOf(trip),
        [Summary] = Encoding.UTF8.GetBytes(SummaryOf(trip).ToJsonString(Readable) + "\n"),
    };

    private static JsonObject SummaryOf(SimulatedTrip trip)
    {
        static double? Finite(double value) => double.IsFinite(value) ? Math.Round(value, 6) : null;
        var summary = new JsonObject
        {
            ["tripped"] = trip.Id,
            ["loss_mw"] = trip.LossMw,
            ["direction"] = (trip.IsEvent ? trip.NadirIsAbove : trip.Survivors.Rise) ? "rise" : "fall",
            ["nominal_hz"] = trip.Limits.NominalHz,
            ["load_damping"] = trip.Limits.LoadDamping,
            ["deadband_hz"] = trip.Limits.DeadbandHz,
            ["stored_energy_mws"] = Finite(trip.Survivors.StoredEnergyMws),
            ["nadir_deviation_hz"] = Finite(trip.NadirDeviationHz),
            ["rocof_hz_per_s"] = Finite(trip.Excursion.RocofHzPerS),
            ["steady_deviation_hz"] = Finite(Math.Abs(trip.Excursion.SettledHz)),
            ["shed_mw"] = Finite(trip.Excursion.ShedMw),
            ["first_arrest_hz"] = trip.FirstArrest is { } arrest ? Finite(trip.FrequencyHz(arrest)) : null,
            ["first_arrest_s"] = trip.FirstArrest?.TimeS,
        };
        if (trip.Fit is { } fit)
        {
            summary["recorded_nadir_deviation_hz"] = Finite(fit.DeviationHz);
            summary["suggested_loss_margin"] = fit.SuggestedLossMargin;
        }

        summary["warnings"] = new JsonArray([.. trip.Warnings.Select(warning => JsonValue.Create(warning))]);
        return summary;
    }

    private static byte[] ReportOf(SimulatedTrip trip)
    {
        var points = trip.Trace.Samples.Where((_, index) => index % SamplesPerPoint == 0).ToList();
        List<Series> series = [new("Simulated", points.Select(trip.FrequencyHz), SeriesStyle.Curve)];
        if (trip.Fit is { Recording: var recording, FromHz: var fromHz })
        {
            var offsetHz = trip.Limits.NominalHz - fromHz;
            series.Add(new Series("Recorded", points.Select(point => recording.At(point.TimeS) + offsetHz), SeriesStyle.Curve) { Colour = Palette.Orange });
        }

        var timeTitle = trip.IsEvent ? "Time (s)" : "Time after the trip (s)";
        var chart = new Chart("Frequency", timeTitle, [.. points.Select(point => Figures.Fixed(point.TimeS, 3))], "Frequency (Hz)", series)
        {
            Decimals = 4,
            NumericX = true,
            FromZero = false,
        };
        return ReportPage.Render(
            trip.Title,
            Blocks.List([.. TripWords.Figures(trip).Select(figure => $"{figure.Label}: {figure.Text}.")]),
            chart.ToHtml(),
            points.Count > 0 && ResponseChart.Of(trip.System, points, trip.Survivors.Rise, timeTitle) is { Series.Count: > 0 } responses
                ? responses.ToHtml()
                : Blocks.Note("Nothing responds."),
            Blocks.Note("All machines share one frequency here, so the network's losses and the swings between machines are left out."
                + (trip.Fit is null || trip.IsEvent ? "" : " The recording is moved to start at the nominal frequency.")),
            Blocks.Section("Left out or assumed", Blocks.List(trip.Warnings)));
    }
}

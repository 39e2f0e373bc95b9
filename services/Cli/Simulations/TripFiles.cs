using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Reporting;
using Headroom.Reporting.Pages;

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
            trip.Trace.Select(sample => $"{Figures.Fixed(sample.TimeS, 4)},{Figures.Fixed(sample.FrequencyHz, 6)}\n").Prepend("time_s,frequency_hz\n"))),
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
            ["direction"] = trip.Survivors.Rise ? "rise" : "fall",
            ["nominal_hz"] = trip.Limits.NominalHz,
            ["load_damping"] = trip.Limits.LoadDamping,
            ["deadband_hz"] = trip.Limits.DeadbandHz,
            ["stored_energy_mws"] = Finite(trip.Survivors.StoredEnergyMws),
            ["nadir_deviation_hz"] = Finite(trip.NadirDeviationHz),
            ["rocof_hz_per_s"] = Finite(trip.RocofHzPerS),
            ["steady_deviation_hz"] = Finite(trip.SteadyDeviationHz),
        };
        if (trip.Recording is not null)
        {
            summary["recorded_nadir_deviation_hz"] = Finite(trip.RecordedDeviationHz);
            summary["suggested_loss_margin"] = trip.SuggestedLossMargin;
        }

        summary["warnings"] = new JsonArray([.. trip.Warnings.Select(warning => JsonValue.Create(warning))]);
        return summary;
    }

    private static byte[] ReportOf(SimulatedTrip trip)
    {
        var points = trip.Trace.Where((_, index) => index % SamplesPerPoint == 0).ToList();
        List<Series> series = [new("Simulated", points.Select(point => point.FrequencyHz), SeriesStyle.Curve)];
        if (trip.Recording is { } recording)
        {
            var offsetHz = trip.Limits.NominalHz - recording.BeforeHz;
            series.Add(new Series("Recorded", points.Select(point => recording.At(point.TimeS) + offsetHz), SeriesStyle.Curve) { Colour = Palette.Orange });
        }

        var chart = new Chart("Frequency", "Time after the trip (s)", [.. points.Select(point => Figures.Fixed(point.TimeS, 3))], "Frequency (Hz)", series)
        {
            Decimals = 4,
            NumericX = true,
            FromZero = false,
        };
        return ReportPage.Render(
            TripWords.Title(trip),
            Blocks.List([.. TripWords.Figures(trip).Select(figure => $"{figure.Label}: {figure.Text}.")]),
            chart.ToHtml(),
            Blocks.Note("All machines share one frequency here, so the network's losses and the swings between machines are left out."
                + (trip.Recording is null ? "" : " The recording is moved to start at the nominal frequency.")),
            Blocks.Section("Left out or assumed", Blocks.List(trip.Warnings)));
    }
}

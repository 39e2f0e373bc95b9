using Headroom.Grid.Frequency;
using Headroom.Reporting.Files;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The reserves held and required, and what the secondary requirement rests on.</summary>
internal sealed class ReserveSections(RunResult result)
{
    private readonly List<PeriodSchedule> schedule = [.. result.Commitment?.Schedule?.Periods ?? []];
    private readonly List<PeriodReserve> sized = [.. result.Reserve?.Periods ?? []];

    public Html Reserves() => Blocks.Columns(
        Product(
            "Secondary reserve", set => set.SecondaryUpMw, set => set.SecondaryDownMw,
            [.. sized.Select(period => (period.UpMw, period.DownMw))]),
        schedule.Count == 0 ? default : Product(
            "Operating reserve", set => set.OperatingUpMw, set => set.OperatingDownMw,
            [.. result.Day.Periods.Select(period => (period.OperatingUpMw, period.OperatingDownMw))]),
        Product("Primary reserve", set => set.PrimaryUpMw, set => set.PrimaryDownMw,
            [.. schedule.Select(PrimaryNeedMw).Select(mw => (mw, mw))]));

    public Html Intervals() => result.Forecast is null ? default : Blocks.Columns(
        Interval("Load", Palette.Purple, period => period.Load),
        Interval("Wind", Palette.Blue, period => period.Wind),
        Interval("Solar", Palette.Orange, period => period.Solar));

    public Html Evidence()
    {
        if (!sized.Any(period => period.UpEvidence is not null || period.DownEvidence is not null))
        {
            return default;
        }

        var families = SizingCsv.Families(sized);
        var rows = result.Day.PublishedOf(sized).SelectMany(row => new[]
        {
            EvidenceRow(row.Period, "up", row.Item.UpMw, row.Item.UpEvidence, families),
            EvidenceRow(row.Period, "down", row.Item.DownMw, row.Item.DownEvidence, families),
        }).OfType<Html[]>();
        string[] columns =
        [
            "Time", "Direction", "Copula", "Warning", "Reserve (MW)", "Radius (MW)", "Effective samples", "Worst-case breach",
            .. families.Select(family => $"BIC {family}"),
        ];
        var fallbacks = result.Day.PublishedOf(sized)
            .Where(row => row.Item.UpEvidence?.Fallback == true || row.Item.DownEvidence?.Fallback == true)
            .Select(row => row.Period).ToList();
        var fallbackNote = fallbacks.Count > 0
            ? $" No step passed, so the fallback stands, in {Explanations.Periods(fallbacks, result.Day)}."
            : "";
        return Html.Join(
            Blocks.Note($"Method: {result.Reserve.Method}.{fallbackNote}"),
            Blocks.Columns(
                ByDirection("Worst-case chance of an A2 breach", "Probability (%)", evidence => 100 * evidence.WorstCaseBreachProbability),
                ByDirection("History behind each requirement", "Effective samples (intervals)", evidence => evidence.EffectiveSamples)),
            Blocks.Details("The evidence for each requirement", Blocks.Table("Sizing evidence", columns, rows, textColumns: 4)));
    }

    private Html Product(string title, Func<Setpoint, double> up, Func<Setpoint, double> down, List<(double UpMw, double DownMw)> required)
    {
        Series[] all =
        [
            new("Held up", schedule.Select(period => period.Setpoints().Sum(up)), SeriesStyle.Bar) { Colour = Palette.Sky },
            new("Held down", schedule.Select(period => -period.Setpoints().Sum(down)), SeriesStyle.Bar) { Colour = Palette.Orange },
            new("Required up", required.Select(mw => mw.UpMw), SeriesStyle.Limit),
            new("Required down", required.Select(mw => -mw.DownMw), SeriesStyle.Limit),
        ];
        var shown = all.Where(series => series.Values.Any(mw => mw != 0)).ToList();
        return shown.Count == 0 ? default : (result.Day.Chart(title, "Reserve (MW)", shown) with { Stacked = true }).ToHtml();
    }

    private double PrimaryNeedMw(PeriodSchedule period) => result.System.Frequency is not { } limits
        ? 0
        : limits.MaxNadirDeviationHz * Survivors.After(result.System, period, loadMw: 0, trippedGenerator: -1).ResponseMwPerHz.Sum();

    private Html Interval(string source, string colour, Func<PeriodVariation, VariationInterval?> of)
    {
        var intervals = result.Forecast.Periods.Select(period => of(period) ?? new()).ToList();
        return result.Day.Chart(
            $"{source}: change in one A2 interval, 90 % range", "Variation (MW)",
            new Series("Lower", intervals.Select(interval => interval.LowerMw), SeriesStyle.Curve) { Colour = colour },
            new Series("Upper", intervals.Select(interval => interval.UpperMw), SeriesStyle.Band) { Colour = colour }).ToHtml();
    }

    private Html ByDirection(string title, string yTitle, Func<SizingEvidence, double> of)
    {
        Series Direction(string name, List<SizingEvidence?> evidence) =>
            new(name, evidence.Select(each => each is null ? double.NaN : of(each)))
            {
                Notes = [.. evidence.Select(each => each?.Copula ?? "")],
            };
        return result.Day.Chart(
            title, yTitle,
            Direction("Up", [.. sized.Select(period => period.UpEvidence)]),
            Direction("Down", [.. sized.Select(period => period.DownEvidence)])).ToHtml();
    }

    private Html[]? EvidenceRow(int t, string direction, double mw, SizingEvidence? evidence, List<string> families) => evidence is null
        ? null
        :
        [
            result.Day.Clock(t), direction, evidence.Copula, $"{(evidence.Fallback ? "Fallback. " : "")}{evidence.Warning}",
            Figures.Grouped(mw), Figures.Grouped(evidence.RadiusMw, 4), Figures.Grouped(evidence.EffectiveSamples),
            Figures.Percent(evidence.WorstCaseBreachProbability),
            .. families.Select(family => Html.Text(Figures.Grouped(evidence.Fits.FirstOrDefault(fit => fit.Family == family)?.Bic, 1))),
        ];
}

using Headroom.Grid.Resources;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The reserves held and required, and what the secondary requirement rests on.</summary>
internal sealed class ReserveCharts(RunResult result)
{
    private readonly IReadOnlyList<PeriodSchedule> schedule = result.PublishedSchedule();
    private readonly List<PeriodReserve> sized = [.. result.Reserve?.Periods ?? []];

    /// <summary>Those that are held or required in some period.</summary>
    public IReadOnlyList<Chart> Products => field ??=
    [
        .. Product("Secondary reserve", set => set.SecondaryUpMw, set => set.SecondaryDownMw, sized.Select(period => (period.UpMw, period.DownMw))),
        .. Product("Operating reserve", set => set.OperatingUpMw, set => set.OperatingDownMw, OperatingNeedsMw()),
        .. Product("Primary reserve", set => set.PrimaryUpMw, set => set.PrimaryDownMw, PrimaryNeedsMw()),
    ];

    public bool HasEvidence => sized.Any(period => period.UpEvidence is not null || period.DownEvidence is not null);

    public IEnumerable<Chart> Intervals() =>
    [
        Interval("Load", Palette.Purple, period => period.Load),
        Interval("Wind", Palette.Blue, period => period.Wind),
        Interval("Solar", Palette.Orange, period => period.Solar),
    ];

    public IEnumerable<Chart> Evidence() =>
    [
        ByDirection("Worst-case chance of an A2 breach", "Probability (%)", evidence => 100 * evidence.WorstCaseBreachProbability, AllowedBreaches()),
        ByDirection("History behind each requirement", "Effective samples (intervals)", evidence => evidence.EffectiveSamples),
    ];

    private IEnumerable<Chart> Product(
        string title, Func<Setpoint, double> up, Func<Setpoint, double> down, IEnumerable<(double UpMw, double DownMw)> required)
    {
        Series[] all =
        [
            new("Held up", schedule.Select(period => period.Setpoints().Sum(up)), SeriesStyle.Bar) { Colour = Palette.Sky },
            new("Held down", schedule.Select(period => -period.Setpoints().Sum(down)), SeriesStyle.Bar) { Colour = Palette.Orange },
            new("Required up", required.Select(mw => mw.UpMw), SeriesStyle.Limit),
            new("Required down", required.Select(mw => -mw.DownMw), SeriesStyle.Limit),
        ];
        var shown = all.Where(series => series.Values.Any(mw => mw != 0)).ToList();
        return shown.Count == 0 ? [] : [result.Day.Chart(title, "Reserve (MW)", shown) with { Stacked = true }];
    }

    private IEnumerable<(double, double)> OperatingNeedsMw() =>
        schedule.Select((_, t) => (result.Day.Periods[t].OperatingUpMw, result.Day.Periods[t].OperatingDownMw));

    // Saturating response and services have no requirement but the limits themselves.
    private IEnumerable<(double, double)> PrimaryNeedsMw() => result.System is { Frequency: { Response: ResponseModel.Linear } limits, Services.Count: 0 }
        ? result.FleetsBeforeTrip().Select(fleet => fleet.ResponseMwPerHz.Sum()).Select(mwPerHz => (mwPerHz * limits.MaxNadirDeviationHz, mwPerHz * limits.PeakLimitHz(isRise: true)))
        : [];

    private Chart Interval(string source, string colour, Func<PeriodVariation, VariationInterval?> of)
    {
        var intervals = result.Forecast.Periods.Select(period => of(period) ?? new()).ToList();
        return result.Day.Chart(
            $"{source}: change in one A2 interval, 90 % range", "Variation (MW)",
            new Series("Lower", intervals.Select(interval => interval.LowerMw), SeriesStyle.Curve) { Colour = colour },
            new Series("Upper", intervals.Select(interval => interval.UpperMw), SeriesStyle.Band) { Colour = colour });
    }

    // The paper's method counts breaches of both signs in each direction's figure. The default splits the share between the two.
    private IEnumerable<Series> AllowedBreaches()
    {
        if (result.SecondaryStandard() is { } standard)
        {
            var (name, parts) = result.Reserve.Method == "paper" ? ("Allowed", 1) : ("Allowed each way", 2);
            yield return new(name, sized.Select(_ => 100 * (1 - standard.Confidence) / parts), SeriesStyle.Limit);
        }
    }

    private Chart ByDirection(string title, string yTitle, Func<SizingEvidence, double> of, params IEnumerable<Series> limits)
    {
        Series Direction(string name, List<SizingEvidence?> evidence) =>
            new(name, evidence.Select(each => each is null ? double.NaN : of(each)))
            {
                Notes = [.. evidence.Select(each => each?.Copula ?? "")],
            };
        return result.Day.Chart(
            title, yTitle,
            [
                Direction("Up", [.. sized.Select(period => period.UpEvidence)]),
                Direction("Down", [.. sized.Select(period => period.DownEvidence)]),
                .. limits,
            ]);
    }
}

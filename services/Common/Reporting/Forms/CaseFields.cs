using System.Globalization;
using Headroom.V1;

namespace Headroom.Reporting.Forms;

/// <summary>The settings of case.json as fields. The keys that only say how files are read have none.</summary>
internal static class CaseFields
{
    private static readonly string[] TrueOrFalse = ["false", "true"];

    public static IReadOnlyList<CaseField> Frequency { get; } =
    [
        new("frequency.max_rocof_hz_per_s", "RoCoF limit (Hz/s)", source => source.System.Frequency?.MaxRocofHzPerS),
        new("frequency.max_nadir_deviation_hz", "Nadir limit (Hz)", source => source.System.Frequency?.MaxNadirDeviationHz),
        new("frequency.max_steady_deviation_hz", "Steady-state limit (Hz)", source => source.System.Frequency?.MaxSteadyDeviationHz),
        new("frequency.max_rise_deviation_hz", "Rise limit (Hz)",
            source => source.System.Frequency is { HasMaxRiseDeviationHz: true } limits ? limits.MaxRiseDeviationHz : null) { IfBlank = "the nadir limit" },
        new("frequency.max_steady_rise_hz", "Steady-state limit above nominal (Hz)",
            source => source.System.Frequency is { HasMaxSteadyRiseHz: true } limits ? limits.MaxSteadyRiseHz : null) { IfBlank = "as below nominal" },
        new("frequency.rocof_window_s", "RoCoF window (s)", source => source.System.Frequency?.RocofWindowS) { IfBlank = "0" },
        new("frequency.max_shed_share", "Share that may be shed", source => source.System.Frequency?.MaxShedShare) { IfBlank = "0" },
        new("frequency.response", "Response", source => source.System.Frequency?.Response.ToString().ToLowerInvariant()) { Choices = ["linear", "saturating"], IsText = true },
        new("frequency.loss_margin", "Loss margin", source => source.System.Frequency?.LossMargin) { IfBlank = "0" },
        new("frequency.load_damping", "Load damping", source => source.System.Frequency?.LoadDamping),
        new("frequency.deadband_hz", "Deadband (Hz)", source => source.System.Frequency?.DeadbandHz),
        new("frequency.nominal_hz", "Nominal frequency (Hz)", source => source.System.Frequency?.NominalHz),
    ];

    public static IReadOnlyList<CaseField> SecondaryStandard { get; } =
    [
        new("secondary_reserve.confidence", "Secondary reserve confidence", source => source.SecondaryReserve?.Confidence),
        new("secondary_reserve.a2_limit_mw", "A2 limit (MW)", source => source.SecondaryReserve?.A2LimitMw),
        new("secondary_reserve.interval_minutes", "A2 interval (min)", source => source.SecondaryReserve?.IntervalMinutes),
        new("secondary_reserve.step_mw", "Sizing step (MW)", source => source.SecondaryReserve?.StepMw),
        new("secondary_reserve.radius_mw", "Wasserstein radius (MW)",
            source => source.SecondaryReserve is { HasRadiusMw: true } standard ? standard.RadiusMw : null) { IfBlank = "from the history" },
        new("secondary_reserve.block_hours", "Reserve block (h)", source => source.SecondaryReserve?.BlockHours)
        {
            Choices = ["0", "1", "2", "3", "4", "6", "8", "12", "24"],
        },
        new("secondary_reserve.cover_largest_loss", "Cover the largest loss", source => source.SecondaryReserve?.CoverLargestLoss)
        {
            Choices = TrueOrFalse,
        },
    ];

    public static IReadOnlyList<CaseField> Reserves { get; } =
    [
        new("operating_reserve_share", "Operating reserve share", source => source.OperatingReserveShare) { IfBlank = "0" },
        new("operating_reserve.confidence", "Operating reserve confidence", source => source.OperatingReserve?.Confidence) { IfBlank = "none" },
        new("secondary_delivery_minutes", "Secondary delivery time (min)",
            source => source.System.HasSecondaryDeliveryMinutes ? source.System.SecondaryDeliveryMinutes : null) { IfBlank = "none" },
        new("reserve_uses_ramp", "Operating reserve uses ramp", source => source.System.ReserveUsesRamp) { Choices = TrueOrFalse },
    ];

    public static IReadOnlyList<CaseField> Network { get; } =
    [
        new("generator_outage_rating_factor", "Rating factor after a trip",
            source => source.System.Network is { HasGeneratorOutageRatingFactor: true } network ? network.GeneratorOutageRatingFactor : null)
        {
            IfBlank = "none",
        },
        new("line_outage_rating_factor", "Rating factor after a line outage",
            source => source.System.Network is { HasOutageRatingFactor: true } network ? network.OutageRatingFactor : null) { IfBlank = "none" },
    ];

    public static IReadOnlyList<CaseField> Prices { get; } =
    [
        new("co2_price_per_t", "CO2 (per t)", source => source.System.Co2PricePerT) { IfBlank = "0" },
        new("unserved_cost_per_mwh", "Unserved load (per MWh)",
            source => source.System.HasUnservedCostPerMwh ? source.System.UnservedCostPerMwh : null) { IfBlank = "not allowed" },
        new("overload_cost_per_mwh", "Overload (per MWh)",
            source => source.System.HasOverloadCostPerMwh ? source.System.OverloadCostPerMwh : null) { IfBlank = "not allowed" },
    ];

    public static IReadOnlyList<CaseField> General { get; } =
    [
        new("name", "Case name", source => source.Name) { IsText = true },
        new("time_zone", "Time zone of the day", source => source.TimeZone) { IsText = true },
        new("period_minutes", "Period (min)", source => source.PeriodMinutes) { Choices = ["15", "30", "60"] },
        new("look_ahead_hours", "Look-ahead (h)", source => source.LookAheadHours) { IfBlank = "0" },
    ];

    /// <summary>One note a line.</summary>
    public static CaseField DataNotes { get; } =
        new("data_notes", "Data notes", source => string.Join('\n', source.DataNotes)) { IsText = true, IfBlank = "none" };

    /// <summary>All but those of <see cref="Losses"/>.</summary>
    public static IReadOnlyList<CaseField> All { get; } =
        [.. General, .. Frequency, .. SecondaryStandard, .. Reserves, .. Network, .. Prices, DataNotes];

    /// <summary>Every field that the form shows for this case.</summary>
    public static IEnumerable<CaseField> For(Case source) => All.Concat(Losses(source).SelectMany(pair => pair));

    /// <param name="key">One of those in <see cref="All"/>.</param>
    public static CaseField Of(string key) => All.Single(field => field.Key == key);

    /// <summary>The name and size of each infeed and outfeed, and a blank pair for one more of each.</summary>
    public static IEnumerable<CaseField[]> Losses(Case source) =>
        Losses("infeeds", "Infeed", source, system => system.Infeeds).Concat(Losses("outfeeds", "Outfeed", source, system => system.Outfeeds));

    private static IEnumerable<CaseField[]> Losses(string key, string noun, Case source, Func<PowerSystem, IList<Infeed>> listOf)
    {
        var count = listOf(source.System).Count;
        for (var index = 0; index <= count; index++)
        {
            var place = index;
            var path = string.Create(CultureInfo.InvariantCulture, $"{key}[{place}]");
            var title = place < count ? $"{noun} {Figures.Grouped(place + 1)}" : $"New {noun.ToLowerInvariant()}";
            Infeed? LossIn(Case other) => listOf(other.System).ElementAtOrDefault(place);
            yield return
            [
                new($"{path}.id", $"{title}: name", other => LossIn(other)?.Id) { IsText = true, IfBlank = "none" },
                new($"{path}.loss_mw", $"{title}: loss (MW)", other => LossIn(other)?.LossMw) { IfBlank = "none" },
            ];
        }
    }
}

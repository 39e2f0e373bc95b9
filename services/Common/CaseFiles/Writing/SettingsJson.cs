using System.Text.Json.Nodes;
using Headroom.Grid.Cases;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Writing;

/// <summary>The figures of case.json, as <see cref="CaseSettings"/> reads them.</summary>
internal static class SettingsJson
{
    public const string LineOutageFactor = "line_outage_rating_factor";
    public const string GeneratorOutageFactor = "generator_outage_rating_factor";

    public static JsonObject Of(Case source)
    {
        var system = source.System;
        return Stated(new()
        {
            ["format"] = CaseSettings.Format,
            ["name"] = source.Name,
            ["time_zone"] = source.TimeZone,
            ["period_minutes"] = source.PeriodMinutes,
            ["look_ahead_hours"] = source.LookAheadHours,
            ["frequency"] = Frequency(system.Frequency),
            ["infeeds"] = Losses(system.Infeeds),
            ["outfeeds"] = Losses(system.Outfeeds),
            ["secondary_reserve"] = source.SecondaryReserve is { } standard ? Standard(standard) : null,
            ["secondary_delivery_minutes"] = system.HasSecondaryDeliveryMinutes ? system.SecondaryDeliveryMinutes : null,
            ["operating_reserve_share"] = source.OperatingReserveShare,
            ["operating_reserve"] = source.OperatingReserve is { } operating ? new JsonObject { ["confidence"] = operating.Confidence } : null,
            ["reserve_uses_ramp"] = system.ReserveUsesRamp,
            ["co2_price_per_t"] = system.Co2PricePerT > 0 ? system.Co2PricePerT : null,
            ["unserved_cost_per_mwh"] = system.HasUnservedCostPerMwh ? system.UnservedCostPerMwh : null,
            ["overload_cost_per_mwh"] = system.HasOverloadCostPerMwh ? system.OverloadCostPerMwh : null,
            [LineOutageFactor] = system.Network is { HasOutageRatingFactor: true } ? system.Network.OutageRatingFactor : null,
            [GeneratorOutageFactor] = system.Network is { HasGeneratorOutageRatingFactor: true } ? system.Network.GeneratorOutageRatingFactor : null,
            ["data_notes"] = Texts(source.DataNotes),
        });
    }

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonObject Frequency(FrequencyLimits limits) => Stated(new()
    {
        ["nominal_hz"] = limits.NominalHz,
        ["max_rocof_hz_per_s"] = limits.MaxRocofHzPerS,
        ["max_nadir_deviation_hz"] = limits.MaxNadirDeviationHz,
        ["max_steady_deviation_hz"] = limits.MaxSteadyDeviationHz,
        ["load_damping"] = limits.LoadDamping,
        ["deadband_hz"] = limits.DeadbandHz,
        ["loss_margin"] = limits.LossMargin,
        ["response"] = limits.Saturates() ? "saturating" : null,
        ["rocof_window_s"] = limits.RocofWindowS > 0 ? limits.RocofWindowS : null,
        ["max_rise_deviation_hz"] = limits.HasMaxRiseDeviationHz ? limits.MaxRiseDeviationHz : null,
        ["max_steady_rise_hz"] = limits.HasMaxSteadyRiseHz ? limits.MaxSteadyRiseHz : null,
        ["max_shed_share"] = limits.MaxShedShare > 0 ? limits.MaxShedShare : null,
    });

    private static JsonObject Standard(SecondaryReserveStandard standard) => Stated(new()
    {
        ["interval_minutes"] = standard.IntervalMinutes,
        ["a2_limit_mw"] = standard.A2LimitMw,
        ["confidence"] = standard.Confidence,
        ["step_mw"] = standard.StepMw,
        ["radius_mw"] = standard.HasRadiusMw ? standard.RadiusMw : null,
        ["block_hours"] = standard.BlockHours > 0 ? standard.BlockHours : null,
        ["cover_largest_loss"] = standard.CoverLargestLoss ? true : null,
    });

    private static JsonArray Losses(IEnumerable<Infeed> losses) =>
        new([.. losses.Select(loss => new JsonObject { ["id"] = loss.Id, ["loss_mw"] = loss.LossMw })]);

    private static JsonObject Stated(OrderedDictionary<string, JsonNode?> members) =>
        new(members.Where(member => member.Value is not (null or JsonArray { Count: 0 })));
}

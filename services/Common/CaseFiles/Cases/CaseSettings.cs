using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>Reads the figures of case.json into a case that has no tables yet.</summary>
internal static class CaseSettings
{
    public const int Format = 1;

    public static Case Read(JsonSection json, Origins origins)
    {
        if (json.OptionalInteger("format") is { } format and not Format)
        {
            throw Findings.Refusal(json.File, 0, "format", $"this version of Headroom reads format {Format}, not {format}");
        }

        json.Require("time_zone");
        json.Require("frequency");
        var system = origins.From(json, new PowerSystem
        {
            Frequency = json.Section("frequency") is { } frequency ? origins.From(frequency, Frequency(frequency)) : null,
            Infeeds = { json.Sections("infeeds").Select(infeed => origins.From(infeed, Infeed(infeed))) },
            Outfeeds = { json.Sections("outfeeds").Select(outfeed => origins.From(outfeed, Infeed(outfeed))) },
            ReserveUsesRamp = json.Flag("reserve_uses_ramp"),
            Co2PricePerT = json.OptionalNumber("co2_price_per_t") ?? 0,
        });
        if (json.OptionalNumber("unserved_cost_per_mwh") is { } unservedPerMwh)
        {
            system.UnservedCostPerMwh = unservedPerMwh;
        }

        if (json.OptionalNumber("overload_cost_per_mwh") is { } overloadPerMwh)
        {
            system.OverloadCostPerMwh = overloadPerMwh;
        }

        if (json.OptionalNumber("secondary_delivery_minutes") is { } minutes)
        {
            system.SecondaryDeliveryMinutes = minutes;
        }

        return origins.From(json, new Case
        {
            Name = json.OptionalText("name") ?? "",
            TimeZone = SourceSettings.Zone(json)?.Id ?? "UTC",
            PeriodMinutes = json.OptionalInteger("period_minutes") ?? 60,
            LookAheadHours = json.OptionalInteger("look_ahead_hours") ?? 0,
            OperatingReserveShare = json.OptionalNumber("operating_reserve_share") ?? 0,
            SecondaryReserve = json.Section("secondary_reserve") is { } standard ? origins.From(standard, Standard(standard)) : null,
            OperatingReserve = json.Section("operating_reserve") is { } operating
                ? origins.From(operating, new OperatingReserveStandard { Confidence = operating.Number("confidence") })
                : null,
            DataNotes = { json.Texts("data_notes") },
            System = system,
        });
    }

    public static double? RatingFactor(JsonSection json, string key, bool hasNetwork)
    {
        var factor = json.OptionalNumber(key);
        if (factor <= 0 || factor >= Limits.Magnitude || (factor is not null && !hasNetwork))
        {
            json.Problem(key, hasNetwork ? "must be above 0, such as 1 or 1.2" : "needs a 'network'");
        }

        return factor;
    }

    private static FrequencyLimits Frequency(JsonSection section)
    {
        var limits = new FrequencyLimits
        {
            NominalHz = section.Number("nominal_hz"),
            MaxRocofHzPerS = section.Number("max_rocof_hz_per_s"),
            MaxNadirDeviationHz = section.Number("max_nadir_deviation_hz"),
            MaxSteadyDeviationHz = section.Number("max_steady_deviation_hz"),
            LoadDamping = section.Number("load_damping"),
            DeadbandHz = section.Number("deadband_hz"),
            LossMargin = section.OptionalNumber("loss_margin") ?? 0,
            Response = section.OptionalChoice<ResponseModel>("response") ?? ResponseModel.Linear,
            RocofWindowS = section.OptionalNumber("rocof_window_s") ?? 0,
            MaxShedShare = section.OptionalNumber("max_shed_share") ?? 0,
        };
        if (section.OptionalNumber("max_rise_deviation_hz") is { } riseHz)
        {
            limits.MaxRiseDeviationHz = riseHz;
        }

        if (section.OptionalNumber("max_steady_rise_hz") is { } steadyRiseHz)
        {
            limits.MaxSteadyRiseHz = steadyRiseHz;
        }

        return limits;
    }

    private static Infeed Infeed(JsonSection section)
    {
        var id = section.OptionalText("id") ?? "";
        if (id.Length == 0)
        {
            section.Problem("id", "is missing");
        }

        return new Infeed { Id = id, LossMw = section.Number("loss_mw") };
    }

    private static SecondaryReserveStandard Standard(JsonSection section)
    {
        section.Require("interval_minutes");
        var standard = new SecondaryReserveStandard
        {
            IntervalMinutes = section.OptionalInteger("interval_minutes") ?? 0,
            A2LimitMw = section.Number("a2_limit_mw"),
            Confidence = section.Number("confidence"),
            StepMw = section.Number("step_mw"),
            BlockHours = section.OptionalInteger("block_hours") ?? 0,
            CoverLargestLoss = section.Flag("cover_largest_loss"),
        };
        if (section.OptionalNumber("radius_mw") is { } radiusMw)
        {
            standard.RadiusMw = radiusMw;
        }

        return standard;
    }
}

using Headroom.Grid.Input;
using Headroom.Grid.Times;
using Headroom.V1;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>The rules for a case's settings and outages, shared by case folders and Case messages.</summary>
internal static class CaseRules
{
    public static bool IsInterval(int minutes) => minutes is >= 1 and <= 60 && 60 % minutes == 0;

    public static void CheckSettings(Case @case, Origins origins)
    {
        var at = origins.Of(@case, "");
        if (DateTimeZoneProviders.Tzdb.GetZoneOrNull(@case.TimeZone) is null)
        {
            at.Problem("time_zone", Zones.Unknown(@case.TimeZone));
        }

        at.Require("period_minutes", @case.PeriodMinutes, @case.PeriodMinutes is 15 or 30 or 60, "must be 15, 30 or 60");
        at.Require(
            "look_ahead_hours", @case.LookAheadHours, @case.LookAheadHours is >= 0 and <= Limits.LookAheadHours,
            $"must be from 0 to {Limits.LookAheadHours}");
        at.Share("operating_reserve_share", @case.OperatingReserveShare);
        if (@case.SecondaryReserve is { } standard)
        {
            at = origins.Of(standard, "secondary_reserve");
            at.Require(
                "interval_minutes", standard.IntervalMinutes, IsInterval(standard.IntervalMinutes),
                "must divide an hour evenly, as 10 and 15 do");
            at.Positive("a2_limit_mw", standard.A2LimitMw);
            at.Require("confidence", standard.Confidence, standard.Confidence is > 0 and < 1, "must lie between 0 and 1 (90 % is 0.9)");
            at.Positive("step_mw", standard.StepMw);
            at.NotNegative("radius_mw", standard.RadiusMw);
            at.Require(
                "block_hours", standard.BlockHours, standard.BlockHours == 0 || (standard.BlockHours > 0 && 24 % standard.BlockHours == 0),
                "must divide a day evenly, as 4 does");
        }

        if (@case.OperatingReserve is { } operating)
        {
            origins.Of(operating, "operating_reserve")
                .Require("confidence", operating.Confidence, operating.Confidence is >= 0.5 and < 1, "must be at least 0.5 and below 1 (95 % is 0.95)");
        }
    }

    /// <param name="ids">The generators' ids; null if they are not known.</param>
    public static void CheckOutages(IEnumerable<Outage> outages, IReadOnlySet<string>? ids, Origins origins)
    {
        foreach (var (index, outage) in outages.Index())
        {
            var at = origins.Of(outage, $"outages[{index}]");
            CheckGenerator(outage.Generator, ids, at);
            at.NotNegative("available_mw", outage.AvailableMw);
            if (outage.Start is null && !origins.FromFiles)
            {
                at.Problem("start", "is missing");
            }

            if (outage.End?.Seconds <= outage.Start?.Seconds)
            {
                at.Problem("end", "must be after start");
            }
        }
    }

    public static void CheckGenerator(string id, IReadOnlySet<string>? ids, Place at)
    {
        if (ids?.Contains(id) == false && (id.Length > 0 || !at.NanIsReported))
        {
            var suggestion = at.Findings.HasFewProblems ? Names.Suggestion(id, ids) : "";
            at.Problem("generator", $"{Quote(id)} is not among the generators{suggestion}");
        }
    }
}

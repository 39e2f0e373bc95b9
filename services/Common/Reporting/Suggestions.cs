using System.Globalization;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>What to change when a day has no secure schedule, by the keys, columns and flags that the user would edit.</summary>
internal static class Suggestions
{
    public static IReadOnlyList<string> For(RunResult result, Verdict verdict) => verdict switch
    {
        Verdict.Infeasible => [.. ForImpossibleDay(result).Distinct()],
        Verdict.NoSchedule => ["Raise --time-limit, or try the other --solver."],
        _ => [],
    };

    private static IEnumerable<string> ForImpossibleDay(RunResult result)
    {
        var shortfalls = result.Commitment.Shortfalls;
        if (shortfalls.Count == 0)
        {
            yield return "Check that initial_h, initial_mw, must_run and startup_limit_mw in generators.csv agree with outages.csv.";
            yield break;
        }

        var shortPeriods = shortfalls.Select(shortfall => shortfall.Period).ToHashSet();
        var outages = result.OutageSpells().Where(spell => shortPeriods.Any(t => spell.First <= t && t <= spell.Last));
        if (Explanations.Names(outages.Select(spell => spell.Unit)) is { Length: > 0 } units)
        {
            yield return $"Move or shorten an outage in outages.csv that overlaps the shortfall{units}.";
        }

        foreach (var kind in shortfalls.GroupBy(shortfall => shortfall.Kind).OrderByDescending(kind => kind.Sum(s => s.Mw)))
        {
            if (ForKind(kind, result) is { } suggestion)
            {
                yield return suggestion;
            }
        }

        if (shortfalls.Any(shortfall => shortfall.Kind is "rocof" or "nadir" or "steady"))
        {
            if (result.System.Frequency is { LossMargin: > 0 } limits)
            {
                yield return $"Lower frequency.loss_margin in case.json ({Now(limits.LossMargin)}), which leaves less room for model error.";
            }

            if (result.Settings?.Commitment?.Droop == DroopMode.Fixed)
            {
                yield return "Let the gains be chosen, with --droop optimised.";
            }
        }

        if (result.Commitment.Schedule is null)
        {
            yield return "Add --least-shortfall to see the schedule that falls least short. It is not secure.";
        }
    }

    private static string? ForKind(IGrouping<string, Shortfall> kind, RunResult result)
    {
        var limits = result.System.Frequency ?? new();
        var network = result.System.Network ?? new();
        var names = Explanations.Names(kind.Select(shortfall => shortfall.Resource));
        return kind.Key switch
        {
            "energy" => "Check load_mw in the forecast against the fleet. Add capacity, or ease what holds units back in generators.csv: "
                + "ramp_mw_per_min, min_down_h and initial_h.",
            "secondary_up" => Secondary(kind, result, "up", period => period.UpMw),
            "secondary_down" => Secondary(kind, result, "down", period => period.DownMw),
            "operating_up" or "operating_down" =>
                "Lower operating_reserve_share in case.json, or operating_reserve.confidence where that sizes the operating reserve.",
            "rocof" => $"Raise frequency.max_rocof_hz_per_s in case.json ({Now(limits.MaxRocofHzPerS)}), "
                + $"add inertia (inertia_s), or make the loss smaller{names}.",
            "nadir" => $"Raise frequency.max_nadir_deviation_hz in case.json ({Now(limits.MaxNadirDeviationHz)}), "
                + $"add fast response (max_gain, flexible.csv), or make the loss smaller{names}.",
            "steady" => $"Raise frequency.max_steady_deviation_hz in case.json ({Now(limits.MaxSteadyDeviationHz)}), "
                + $"add primary response (max_gain, droop), or make the loss smaller{names}.",
            "line" => $"Check the rating in the network file{names}, and the units and load behind it.",
            "line_outage" => $"Raise line_outage_rating_factor in case.json ({Now(network.OutageRatingFactor)}), "
                + "or remove it to plan without N-1 line security.",
            "line_after_trip" => $"Raise generator_outage_rating_factor in case.json ({Now(network.GeneratorOutageRatingFactor)}), "
                + "or remove it to have flows after trips reported and not held.",
            "interface" => $"Widen the interface limit in the network file's mpc.if.lims{names}.",
            "final_charge" => $"Lower final_mwh in flexible.csv{names}.",
            "surplus" => "Check load_mw in the forecast, or let units go lower in generators.csv: "
                + "min_mw, must_run, min_up_h and ramp_down_mw_per_min.",
            _ => null,
        };
    }

    private static string Secondary(
        IEnumerable<Shortfall> shortfalls, RunResult result, string direction, Func<PeriodReserve, double> requiredMw)
    {
        var heldMw = shortfalls.Min(shortfall => requiredMw(result.Reserve.Periods[shortfall.Period]) - shortfall.Mw);
        var flag = $"--reserve-{direction} {Figures.Fixed(Math.Max(Math.Floor(heldMw), 0), 0)}";
        return result.Settings is { HasReserveUpMw: true }
            ? $"Ask for less {direction}ward secondary reserve: the nearest schedule holds {flag}."
            : "Raise secondary_reserve.a2_limit_mw or lower secondary_reserve.confidence in case.json, "
                + $"or give the requirement yourself: the nearest schedule holds {flag}.";
    }

    private static string Now(double value) => string.Create(CultureInfo.InvariantCulture, $"now {value}");
}

using Headroom.Reporting.Forms;
using Headroom.V1;

namespace Headroom.Reporting.Advice;

/// <summary>What to change when a day has no secure schedule. Only a change that was tried comes with values.</summary>
internal static class Suggestions
{
    public static IReadOnlyList<string> For(RunResult result, Verdict verdict, Audience audience) => verdict switch
    {
        Verdict.Infeasible when result.Commitment.Shortfalls.Count == 0 =>
            ["Check that initial_h, initial_mw, must_run and startup_limit_mw in generators.csv agree with outages.csv."],
        Verdict.Infeasible => [.. Tried(result, audience), .. Untried(result, audience), .. LeastShortfall(result, audience)],
        Verdict.NoSchedule => [audience.Reworded("Raise --time-limit, or try the other --solver.")],
        _ => [],
    };

    /// <summary>What one button posts to follow the advice. Empty where there is none, or a part of it needs a file to be edited.</summary>
    public static IReadOnlyList<(FormField Field, string Value)> AsForm(RunResult result)
    {
        var changes = new AdvisedChanges(result, Audience.Dashboard).All();
        return changes.All(change => change.Fields.Count > 0) ? [.. changes.SelectMany(change => change.Fields)] : [];
    }

    private static IEnumerable<string> Tried(RunResult result, Audience audience)
    {
        var changes = new AdvisedChanges(result, audience).All();
        var outcome = changes.Count switch
        {
            0 => "No values were found that give a schedule.",
            1 => "A schedule was found with that change alone.",
            _ => $"Those {Figures.Grouped(changes.Count)} changes go together: a schedule was found with all of them.",
        };
        return changes.Select(change => change.Sentence).Append(outcome);
    }

    private static IEnumerable<string> Untried(RunResult result, Audience audience)
    {
        var causes = ShortfallCauses.Of(result.Commitment);
        var shortPeriods = causes.SelectMany(kind => kind).Select(shortfall => shortfall.Period).ToHashSet();
        var outages = result.OutageSpells().Where(spell => shortPeriods.Any(t => spell.First <= t && t <= spell.Last));
        var units = Explanations.Names(outages.Select(spell => spell.Unit));
        string?[] hints =
        [
            units.Length > 0 ? $"move or shorten an outage in outages.csv that overlaps the shortfall{units}" : null,
            .. causes.Select(kind => result.Commitment.Remedy is null ? Loosening(kind, audience) : null),
            .. causes.Select(kind => result.Commitment.Remedy is { SaturatingResponse: true } ? null : ChangeOfFleet(kind)),
        ];
        return hints.OfType<string>().Distinct().Select(hint => $"Not tried: {hint}.");
    }

    private static string? Loosening(IGrouping<string, Shortfall> kind, Audience audience) => kind.Key switch
    {
        "energy" or "surplus" => "check the load in the forecast against the fleet",
        "secondary_up" or "secondary_down" => audience == Audience.Dashboard
            ? $"ask for less with {RunFields.ReserveUp.Quoted()} and {RunFields.ReserveDown.Quoted()}"
            : "ask for less with --reserve-up and --reserve-down",
        "operating_up" or "operating_down" => $"lower {audience.Setting("operating_reserve_share")}",
        "rocof" => $"raise {audience.Setting("frequency.max_rocof_hz_per_s")}",
        "nadir" => $"raise {audience.Setting("frequency.max_nadir_deviation_hz")}",
        "steady" => $"raise {audience.Setting("frequency.max_steady_deviation_hz")}",
        "shedding" => $"raise {audience.Setting("frequency.max_shed_share")}",
        "rebound" => $"raise {audience.Setting("frequency.max_rise_deviation_hz")} and {audience.Setting("frequency.max_steady_rise_hz")}",
        "line_outage" => $"raise {audience.Setting("line_outage_rating_factor")}",
        "line_after_trip" => $"raise {audience.Setting("generator_outage_rating_factor")}",
        "line" or "interface" => $"check the limit in the network file{Names(kind)}",
        "final_charge" => $"lower final_mwh in flexible.csv{Names(kind)}",
        _ => null,
    };

    private static string? ChangeOfFleet(IGrouping<string, Shortfall> kind) => kind.Key switch
    {
        "energy" => "add capacity, or ease what holds units back in generators.csv (ramp_mw_per_min, min_down_h, initial_h)",
        "surplus" => "let units go lower in generators.csv (min_mw, must_run, min_up_h, ramp_down_mw_per_min)",
        "rocof" => $"add inertia (inertia_s), or make the loss smaller{Names(kind)}",
        "nadir" or "steady" or "shedding" => $"add primary response (max_gain, flexible.csv, services.csv), or make the loss smaller{Names(kind)}",
        "rule" => $"ease the rule in rules.csv, or give it a shortfall_cost{Names(kind)}",
        "water" or "final_level" => $"check inflow_mw and initial_mwh in reservoirs.csv, or lower final_mwh{Names(kind)}",
        "link_ramp" => $"check ramp_mw_per_min and initial_mw in links.csv against the link's limits{Names(kind)}",
        "rebound" => $"make what fires at once smaller (services.csv, shedding.csv), or add response against it{Names(kind)}",
        _ => null,
    };

    private static string Names(IEnumerable<Shortfall> shortfalls) => Explanations.Names(shortfalls.Select(shortfall => shortfall.Resource));

    private static IEnumerable<string> LeastShortfall(RunResult result, Audience audience) => result.Commitment.Schedule is null
        ? [audience.Reworded("Rerun with --least-shortfall to see the schedule that falls least short. It is not secure.")]
        : [];
}

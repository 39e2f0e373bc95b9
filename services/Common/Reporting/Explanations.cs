using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>Puts constraints, periods and violations into words.</summary>
internal static class Explanations
{
    private const int NamesShown = 6;

    public static IReadOnlyList<string> OfViolations(IReadOnlyList<Violation> violations, Day day) =>
    [
        .. violations.GroupBy(violation => violation.Kind).Select(kind =>
        {
            var periods = kind.Where(violation => violation.HasPeriod).Select(violation => violation.Period).ToList();
            return $"{KindInWords(kind.Key)}{Names(kind.Select(violation => violation.Resource))}: "
                + $"violated{(periods.Count > 0 ? $" in {Periods(periods, day)}" : "")}. "
                + $"The worst: {StageText.Of(kind.MaxBy(violation => violation.Size)!, day)}";
        }),
    ];

    public static string KindInWords(string kind) => kind switch
    {
        "energy" => "Energy to meet the load",
        "secondary_up" => "Upward secondary reserve",
        "secondary_down" => "Downward secondary reserve",
        "operating_up" => "Upward operating reserve",
        "operating_down" => "Downward operating reserve",
        "rocof" => "RoCoF limit",
        "nadir" => "Nadir limit",
        "steady" => "Steady-state limit",
        "shedding" => "Limit on load shedding",
        "rebound" => "Limit on the other side of nominal",
        "max_response" => "Most primary reserve",
        "line" => "Line rating",
        "line_outage" => "Line rating after an outage",
        "line_after_trip" => "Line rating after a trip",
        "interface" => "Interface flow limit",
        "rule" => "Operator's rule",
        "award" => "Reserve offer",
        "water" => "Water in a reservoir",
        "final_level" => "Final level of a reservoir",
        "link_ramp" => "Ramp of a link",
        "final_charge" => "Final charge of storage",
        [var first, .. var rest] => char.ToUpperInvariant(first) + rest.Replace('_', ' '),
        _ => "Constraint",
    };

    /// <summary>Such as "4 periods (02:00–05:00, 18:00–19:00)".</summary>
    public static string Periods(IEnumerable<int> periods, Day day)
    {
        var distinct = periods.Distinct().ToList();
        return $"{Figures.Grouped(distinct.Count)} period{(distinct.Count == 1 ? "" : "s")} ({Spells(distinct, day)})";
    }

    /// <summary>Such as "02:00–05:00, 18:00–19:00".</summary>
    public static string Spells(IEnumerable<int> periods, Day day)
    {
        var spells = Consecutive(periods);
        return string.Join(", ", spells.Select(spell => $"{day.Clock(spell.First())}–{day.ClockAtEnd(spell.Last())}"));
    }

    /// <summary>Such as " (G1, G2)", and empty where there is no name.</summary>
    public static string Names(IEnumerable<string> resources) => Listed(resources) is { Length: > 0 } names ? $" ({names})" : "";

    /// <summary>Each name once, such as "G1, G2", and the count of those beyond the first few.</summary>
    public static string Listed(IEnumerable<string> resources)
    {
        var names = resources.Where(name => name.Length > 0).Distinct().ToList();
        var more = names.Count > NamesShown ? $" and {Figures.Grouped(names.Count - NamesShown)} more" : "";
        return string.Join(", ", names.Take(NamesShown)) + more;
    }

    /// <summary>What trips, and whether the frequency then rises.</summary>
    public static string Name(this TripResult trip) => trip.Direction == FrequencyDirection.Rise ? $"{trip.Tripped} (rise)" : trip.Tripped;

    /// <summary>The periods in unbroken spells, within which each keeps the same distance from its place in the sorted list.</summary>
    internal static IEnumerable<IEnumerable<int>> Consecutive(IEnumerable<int> periods) =>
        periods.Order().Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
}

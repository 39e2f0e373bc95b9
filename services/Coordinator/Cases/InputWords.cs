using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Reporting;
using Headroom.V1;
using NodaTime;

namespace Headroom.Coordinator.Cases;

/// <summary>Names what has changed in a day's inputs: which unit, which hours, from what to what.</summary>
internal static class InputWords
{
    private const int LongestValue = 160;

    private static readonly Dictionary<string, string> Nouns = new(ResourceKinds.Tables.ToDictionary(kind => kind.List, kind => kind.Noun))
    {
        ["system"] = "",
        ["network"] = "",
        ["branches"] = "branch",
        ["buses"] = "bus",
        ["interfaces"] = "interface",
        ["infeeds"] = "infeed",
        ["outfeeds"] = "outfeed",
        ["contingency_groups"] = "contingency",
        ["shedding"] = "shedding stage",
    };

    /// <summary>Outages first. The series count only on the day itself.</summary>
    public static List<string> Changes(Case before, Case after, string date) =>
    [
        .. OutageChanges(before, after, date),
        .. CasePaths.Differences(before, after).Where(path => !CasePaths.IsSeries(path))
            .Select(path => Change(path, Value(before, path), Value(after, path))),
        .. ForecastChanges(before, after, date),
    ];

    /// <summary>Such as "G89 is out from 14:00 to 22:00" or "branch 8-9 rating_mw 160 → 130".</summary>
    /// <param name="date">Times on other days than this one are given with their date.</param>
    public static string Describe(this DayEntry entry, string date) => entry switch
    {
        { Outage: { } outage } => $"{outage.Generator} is {Extent(outage, entry.TimeZone, date)}",
        { State: { } state } =>
            $"the state measured at {Time(state.Start, entry.TimeZone, date)} of {Wording.List(state.States.Select(each => each.Id))}",
        _ when CasePaths.IsSeries(entry.Field.Path) => $"another {entry.Field.Path[0]} than the folder's",
        _ => Change(entry.Field.Path, entry.Field.Before, entry.Field.After),
    };

    /// <param name="afterId">The id of <paramref name="after"/>.</param>
    public static ChangedField FieldOf(string[] path, Case before, Case after, string afterId) =>
        new() { Path = { path }, CaseId = afterId, Before = Value(before, path), After = Value(after, path) };

    public static string Extent(Outage outage, string zone, string date) =>
        $"{(outage.AvailableMw > 0 ? $"derated to {Wording.Show(outage.AvailableMw)} MW" : "out")} from {Time(outage.Start, zone, date)} "
        + (outage.End is null ? "until further notice" : $"to {Time(outage.End, zone, date)}");

    public static string Name(IReadOnlyList<string> path) =>
        string.Join(' ', path.Select(part => Nouns.GetValueOrDefault(part, part)).Where(part => part.Length > 0).DefaultIfEmpty(path[^1]));

    public static string Value(Case source, IReadOnlyList<string> path)
    {
        var text = CasePaths.IsSeries(path) ? "" : Value(CasePaths.At(source, path));
        return text.Length > LongestValue ? $"{text[..LongestValue]}…" : text;
    }

    private static string Value(object? value) => value switch
    {
        null => "none",
        double number => Wording.Show(number),
        bool flag => flag ? "yes" : "no",
        CostPoint point => $"{Wording.Show(point.CostPerH)} at {Wording.Show(point.Mw)} MW",
        IMessage message => JsonFormatter.ToDiagnosticString(message),
        IList items => $"[{string.Join(", ", items.Cast<object>().Select(Value))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Change(IReadOnlyList<string> path, string before, string after) => $"{Name(path)} {before} → {after}";

    private static string Time(Timestamp time, string zone, string date)
    {
        var local = Instant.FromUnixTimeSeconds(time.Seconds).InZone(LocalTimes.Zone(zone));
        var text = local.ToString("uuuu'-'MM'-'dd HH':'mm", CultureInfo.InvariantCulture);
        return text.StartsWith($"{date} ", StringComparison.Ordinal) ? text[(date.Length + 1)..] : text;
    }

    private static IEnumerable<string> OutageChanges(Case before, Case after, string date)
    {
        var (dropped, added) = (OnlyIn(before, after), OnlyIn(after, before));
        return dropped.Concat(added).Select(unit => unit.Key).Distinct().Select(unit => (Joined(dropped[unit]), Joined(added[unit])) switch
        {
            ("", var now) => $"{unit} is {now}",
            (var then, "") => $"{unit} is no longer {then}",
            var (then, now) => $"{unit} was {then}, and is now {now}",
        });

        ILookup<string, Outage> OnlyIn(Case one, Case other) =>
            one.Outages.Except(other.Outages).Where(outage => outage.Reaches(one, date)).ToLookup(outage => outage.Generator);

        string Joined(IEnumerable<Outage> outages) => string.Join(" and ", outages.Select(outage => Extent(outage, after.TimeZone, date)));
    }

    private static IEnumerable<string> ForecastChanges(Case before, Case after, string date)
    {
        if (DayCases.PublishedDay(before, date) is not { } then || DayCases.PublishedDay(after, date) is not { } now
            || then.Periods.Count != now.Periods.Count)
        {
            return [];
        }

        var load = Spans("load", now, [.. then.Periods.Select(period => period.LoadMw)], [.. now.Periods.Select(period => period.LoadMw)]);
        var figures = then.Periods.Concat(now.Periods).SelectMany(period => period.Figures.Keys).Distinct().SelectMany(name =>
        {
            var changed = Enumerable.Range(0, now.Periods.Count)
                .Where(t => !then.Periods[t].Figures.GetValueOrDefault(name, double.NaN).Equals(now.Periods[t].Figures.GetValueOrDefault(name, double.NaN))).ToList();
            return changed.Count > 0 ? [$"{name} changed {Explanations.Spells(changed, now)}"] : Array.Empty<string>();
        });
        return load.Concat(figures).Concat(System.Enum.GetValues<PlantKind>().SelectMany(kind =>
            Spans($"{kind.ToString().ToLowerInvariant()} forecast", now, TotalMw(before, then, kind), TotalMw(after, now, kind))));

        static double[] TotalMw(Case source, Day day, PlantKind kind) =>
            [.. day.Periods.Select(period => period.PlantAvailableMw.Where((_, plant) => source.System.Plants[plant].Kind == kind).Sum())];
    }

    private static IEnumerable<string> Spans(string name, Day day, double[] thenMw, double[] nowMw)
    {
        const double NegligibleMw = 1e-6;
        var changed = Enumerable.Range(0, nowMw.Length).Where(t => Math.Abs(nowMw[t] - thenMw[t]) > NegligibleMw);
        return Explanations.Consecutive(changed).Select(span =>
            $"{name} {day.Clock(span.First())}–{day.ClockAtEnd(span.Last())} {Figures.Grouped(span.Average(t => thenMw[t]), 1)} → "
            + $"{Figures.Grouped(span.Average(t => nowMw[t]), 1)} MW{(span.Count() > 1 ? " on average" : "")}");
    }
}

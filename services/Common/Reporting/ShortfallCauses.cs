using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>Tells why a day is impossible from what the nearest schedule merely gave up on the way.</summary>
internal static class ShortfallCauses
{
    /// <summary>The kinds of shortfall that are causes, the balance first and then the largest. Where that is not known, all are.</summary>
    public static IReadOnlyList<IGrouping<string, Shortfall>> Of(CommitmentResult commitment)
    {
        var kinds = ByKind(commitment);
        var causes = kinds.FindAll(kind => IsBalance(kind.Key) || commitment.Remedy?.Kinds.Contains(kind.Key) == true);
        return causes.Count > 0 ? causes : kinds;
    }

    /// <summary>One sentence for each cause, and one for all that follows from them.</summary>
    public static IReadOnlyList<string> Explain(RunResult result)
    {
        var causes = Of(result.Commitment);
        if (causes.Count == 0)
        {
            return ["The constraints that conflict could not be singled out."];
        }

        var effects = ByKind(result.Commitment).Where(kind => causes.All(cause => cause.Key != kind.Key))
            .Select(kind => $"{Explanations.KindInWords(kind.Key)} by up to {Size(kind.Key, kind.Max(shortfall => shortfall.Mw))}").ToList();
        return
        [
            .. causes.Select(kind => Describe(kind, result)),
            .. effects.Count > 0 ? [$"Because of that, the nearest schedule also falls short of: {string.Join("; ", effects)}."] : Array.Empty<string>(),
        ];
    }

    private static bool IsBalance(string kind) => kind is "energy" or "surplus";

    private static List<IGrouping<string, Shortfall>> ByKind(CommitmentResult commitment) =>
    [
        .. commitment.Shortfalls.GroupBy(shortfall => shortfall.Kind)
            .OrderByDescending(kind => IsBalance(kind.Key)).ThenByDescending(kind => kind.Sum(shortfall => shortfall.Mw)),
    ];

    private static string Describe(IGrouping<string, Shortfall> kind, RunResult result)
    {
        var worst = kind.MaxBy(shortfall => shortfall.Mw)!;
        var periods = Explanations.Periods(kind.Select(shortfall => shortfall.Period), result.Day);
        var load = IsBalance(kind.Key) ? $", when the load is {Mw(result.Day.Periods[worst.Period].LoadMw)}" : "";
        return $"{Explanations.KindInWords(kind.Key)}{Explanations.Names(kind.Select(shortfall => shortfall.Resource))}: "
            + $"{(kind.Key == "surplus" ? "output cannot come down to the load" : "short")} in {periods}, "
            + $"by up to {Size(kind.Key, worst.Mw)} at {result.Day.Clock(worst.Period)}{load}.";
    }

    // A rule has its own unit.
    private static string Size(string kind, double size) => kind == "rule" ? Figures.Grouped(size, size < 1 ? 3 : 1) : Mw(size);

    private static string Mw(double mw) => $"{Figures.Grouped(mw, mw < 1 ? 3 : 1)} MW";
}

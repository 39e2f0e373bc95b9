namespace Headroom.Commitment.Tests.Variety;

/// <summary>What the search must achieve on varied days. Days that are proven impossible are left out.</summary>
internal static class VarietyTargets
{
    public const double Gap = 0.005;
    public const double LimitS = 60;

    private static readonly (BaseCase Base, Family Family)[] AlwaysReached =
        [(BaseCase.RtsGmlc, Family.UnlikeUnits), (BaseCase.Ieee118, Family.QuarterHours), (BaseCase.Ieee118, Family.Storage)];

    public static bool IsReached(VarietyRow row) => row is { Outcome: DayOutcome.Secure, Gap: <= Gap, Seconds: <= LimitS };

    /// <returns>Each target in words, and whether it was met: null if no day of the run bears on it.</returns>
    public static List<(string Text, bool? IsMet)> Judge(IReadOnlyList<VarietyRow> rows)
    {
        var judged = rows.Where(row => row.Outcome != DayOutcome.Impossible).ToList();
        var reach = FormattableString.Invariant($"{100 * Gap} % in {LimitS} s");
        return
        [
            Target("at least 9 days in 10 are not proven impossible", rows, row => row.Outcome != DayOutcome.Impossible, tenths: 9),
            Target("all of those have a secure schedule", judged, row => row.Outcome == DayOutcome.Secure, tenths: 10),
            Target($"9 in 10 reach {reach}", judged, IsReached, tenths: 9),
            .. AlwaysReached.Select(kind => Target(
                $"{kind.Base.Name} {kind.Family.Name} always reaches {reach}",
                judged.FindAll(row => row.Case == kind.Base.Name && row.Family == kind.Family.Name),
                IsReached,
                tenths: 10)),
        ];
    }

    private static (string Text, bool? IsMet) Target(string text, IReadOnlyList<VarietyRow> rows, Func<VarietyRow, bool> passes, int tenths)
    {
        var passed = rows.Count(passes);
        return ($"{text}: {passed} of {rows.Count}", rows.Count == 0 ? null : 10 * passed >= tenths * rows.Count);
    }
}

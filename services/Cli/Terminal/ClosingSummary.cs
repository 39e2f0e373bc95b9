using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Terminal;

/// <summary>What a run came to, in a few lines.</summary>
internal static class ClosingSummary
{
    public static IEnumerable<string> Of(RunResult result)
    {
        var assessment = Assessment.Of(result);
        yield return $"{result.CaseName} {result.Day?.Date}".Trim() + $": {Headline(result, assessment)}";
        foreach (var line in assessment.Explanation)
        {
            yield return $"  {line}";
        }

        foreach (var (label, text) in Rows(result, assessment))
        {
            yield return Row(label, text);
        }
    }

    public static string Row(string label, string text) => $"  {label,-12}{text}";

    public static IEnumerable<string> Files(string folder, IEnumerable<string> names) =>
        [Row("Files", Path.GetFullPath(folder)), Row("", string.Join(' ', names))];

    private static string Headline(RunResult result, Assessment assessment) => (assessment.Verdict, result) switch
    {
        (Verdict.Unverified, { Commitment: null, Reserve: not null }) => "The secondary requirement is ready. No schedule was sought.",
        (Verdict.Unverified, { Commitment: null, Forecast: not null }) => "The variation intervals are ready. No schedule was sought.",
        _ => assessment.Headline,
    };

    private static IEnumerable<(string Label, string Text)> Rows(RunResult result, Assessment assessment)
    {
        if (assessment.Cost is { } cost)
        {
            var reserves = cost.PrimaryReserve + cost.SecondaryReserve + cost.OperatingReserve;
            yield return ("Cost", $"{Figures.Grouped(cost.Total)} (generation {Figures.Grouped(cost.Generation)}, "
                + $"start-up {Figures.Grouped(cost.Startup)}, reserves {Figures.Grouped(reserves)})");
        }

        if (assessment.IsSecure && result.Commitment is { } commitment)
        {
            var gap = commitment.HasGap
                ? $"{Figures.Percent(commitment.Gap, 2)} to the bound of {Figures.Grouped(commitment.Bound)}"
                : "no bound was proven";
            yield return ("Gap", gap + (commitment.Status == CommitmentStatus.Feasible ? "; the gap asked for was not reached" : ""));
        }

        if (assessment.MeanReserveMw is var (up, down))
        {
            var mean = $"{Figures.Grouped(up)} MW up and {Figures.Grouped(down)} MW down";
            yield return ("Reserve", $"secondary, on average {mean} ({result.Reserve.Method})");
        }

        foreach (var (index, margin) in assessment.Margins.Index())
        {
            yield return (index == 0 ? "Worst trips" : "", assessment.Describe(margin));
        }

        foreach (var (index, note) in result.DataNotes.Index())
        {
            yield return (index == 0 ? "Data" : "", note);
        }

        yield return ("Run", result.RunId + (result.ParentRunId.Length > 0 ? $", a rerun of {result.ParentRunId}" : ""));
    }
}

using Headroom.Grid;
using Headroom.Reporting;
using Headroom.Reporting.Advice;
using Headroom.V1;

namespace Headroom.Cli.Terminal;

/// <summary>What a run came to, in a few lines.</summary>
internal static class ClosingSummary
{
    private const int OutagesShown = 6;

    public static IEnumerable<string> Of(RunResult result)
    {
        var assessment = Assessment.Of(result);
        var flows = FlowsAfterTrips.Of(result);
        return
        [
            $"{result.CaseName} {result.Day?.Date}".Trim() + $": {Headline(result, assessment)}",
            .. assessment.Explanation.Select(line => $"  {line}"),
            .. Rows("Standing", StandingNotes.Of(result)),
            .. Rows("What to try", Suggestions.For(result, assessment.Verdict, Audience.CommandLine)),
            .. Rows("Cost", Cost(assessment.Cost)),
            .. Replayed(ReplayOutcome.Of(result)),
            .. assessment.IsSecure && result is { Commitment: not null, Replay: null } ? Rows("Gap", Gap(result), Assurances.ProvenGap(result)) : [],
            .. Rows("Reserve", Reserve(result, assessment), OperatingReserve(result)),
            .. Rows("Outages", result.Commitment is null ? [] : Outages(result)),
            .. Rows("Worst trips", assessment.Margins.Select(margin => margin.AsUse().Describe(result.Day!))),
            .. Rows("", assessment.Margins.Count > 0 ? Assurances.LossMargin(result) : null),
            .. Rows("Survives", Assurances.ErrorSurvived(result)),
            .. Rows("After trips", flows?.Warning is { } warning ? $"WARNING: {warning}" : flows?.Description),
            .. Rows("Not covered", Caveats(result)),
            .. Rows("Data", result.DataNotes),
            .. Rows("Version", result.Releases()),
            Row("Run", result.RunId + (result.ParentRunId.Length > 0 ? $", a {KindOfChild(result)} of {result.ParentRunId}" : "")),
        ];
    }

    public static string Row(string label, string text) => $"  {label,-12}{text}";

    /// <summary>A line for each text that is not null, with the label on the first.</summary>
    public static IEnumerable<string> Rows(string label, params IEnumerable<string?> texts) =>
        texts.OfType<string>().Select((text, index) => Row(index == 0 ? label : "", text));

    public static IEnumerable<string> Files(string folder, IEnumerable<string> names) =>
        [Row("Files", Path.GetFullPath(folder)), Row("", string.Join(' ', names))];

    private static string Headline(RunResult result, Assessment assessment) => (assessment.Verdict, result) switch
    {
        (Verdict.Unverified, { Commitment: null, Reserve: not null }) => "The secondary requirement is ready. No schedule was sought.",
        (Verdict.Unverified, { Commitment: null, Forecast: not null }) => "The variation intervals are ready. No schedule was sought.",
        _ => assessment.Headline,
    };

    private static string KindOfChild(RunResult result) => result.Replay is not null ? "replay" : result.Replan is not null ? "replan" : "rerun";

    private static IEnumerable<string> Replayed(ReplayOutcome? outcome) => outcome is null ? [] :
    [
        Row("Planned", $"{Figures.Grouped(outcome.PlannedCost)}, with {Figures.Grouped(outcome.PlannedCurtailedMwh)} MWh curtailed"),
        Row("Curtailed", $"{Figures.Grouped(outcome.CurtailedMwh)} MWh"),
        Row("Not served", $"{Figures.Grouped(outcome.NotServedMwh, 1)} MWh of load"),
    ];

    private static IEnumerable<string?> Caveats(RunResult result)
    {
        var caveats = (result.Verification?.NotCovered ?? []).ToLookup(StandingCaveats.Contains);
        var standing = caveats[true].Count();
        return caveats[false].Select<string, string?>(caveat => StageText.WithClockTimes(caveat, result.Day))
            .Append(standing > 0 ? $"Also {Figures.Grouped(standing)} things that no case covers, such as voltage; the report lists them." : null);
    }

    private static string? OperatingReserve(RunResult result) => result.MeanOperatingMw() is var (up, down)
        ? $"operating, on average {Figures.Grouped(up)} MW up and {Figures.Grouped(down)} MW down ({result.OperatingBasis()})"
        : null;

    private static string? Cost(Cost? cost)
    {
        if (cost is null)
        {
            return null;
        }

        var reserves = cost.PrimaryReserve + cost.SecondaryReserve + cost.OperatingReserve;
        var shutdown = cost.Shutdown == 0 ? "" : $", shutdown {Figures.Grouped(cost.Shutdown)}";
        var cycling = cost.StorageCycling == 0 ? "" : $", storage cycling {Figures.Grouped(cost.StorageCycling)}";
        var further = CostParts.Of(cost).Where(part => CostParts.IsFurther(part.Key))
            .Select(part => $", {(part.Key == "co2" ? part.Title : part.Title.ToLowerInvariant())} {Figures.Grouped(part.Cost)}");
        return $"{Figures.Grouped(cost.Total)} (generation {Figures.Grouped(cost.Generation)}, "
            + $"start-up {Figures.Grouped(cost.Startup)}, reserves {Figures.Grouped(reserves)}{shutdown}{cycling}{string.Concat(further)})";
    }

    private static string Gap(RunResult result) => (Assurances.Gap(result) ?? "not known")
        + (result.Commitment.Status == CommitmentStatus.Feasible ? "; the gap asked for was not reached" : "");

    private static string? Reserve(RunResult result, Assessment assessment) => assessment.MeanReserveMw is var (up, down)
        ? $"secondary, on average {Figures.Grouped(up)} MW up and {Figures.Grouped(down)} MW down ({result.SecondaryBasis()})"
        : null;

    private static IEnumerable<string?> Outages(RunResult result)
    {
        var spells = result.OutageSpells();
        return spells.Take(OutagesShown).Select(spell => spell.Describe(result.Day))
            .Append(spells.Count > OutagesShown ? $"and {Figures.Grouped(spells.Count - OutagesShown)} more; see the report" : null);
    }
}

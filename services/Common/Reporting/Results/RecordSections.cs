using Headroom.Reporting.Files;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The tables of a result: what is wrong with it, what it costs, and how it was made.</summary>
internal sealed class RecordSections(RunResult result, Assessment assessment)
{
    private const int FaultsShown = 200;
    private const int HashDigits = 12;

    public static string Short(string hash) => string.Concat(hash.Take(HashDigits));

    public Html Faults()
    {
        var shortfalls = result.Commitment?.Shortfalls.Select(shortfall => (Html[])
            [result.Day.Clock(shortfall.Period), Explanations.KindInWords(shortfall.Kind), shortfall.Resource,
                Figures.Grouped(shortfall.Mw, 3)]);
        var violations = result.Verification?.Violations.Select(violation => (Html[])
        [
            violation.HasPeriod ? result.Day.Clock(violation.Period) : "Whole day", Explanations.KindInWords(violation.Kind),
            violation.Resource, violation.Message, $"{Figures.Grouped(violation.Size, 3)} {violation.Unit}",
        ]);
        return Html.Join(
            FaultTable("Shortfalls", ["Time", "Constraint", "Resource", "Short (MW)"], [.. shortfalls ?? []]),
            FaultTable("Violations", ["Time", "Constraint", "Resource", "What is wrong", "Size"], [.. violations ?? []]));
    }

    public Html Shortfalls()
    {
        Series Kind(IGrouping<string, Shortfall> kind)
        {
            var byPeriod = kind.ToLookup(shortfall => shortfall.Period, shortfall => shortfall.Mw);
            return new(Explanations.KindInWords(kind.Key), result.Day.Periods.Select((_, t) => byPeriod[t].DefaultIfEmpty().Max()),
                SeriesStyle.Bar);
        }

        return result.Commitment is not { Shortfalls.Count: > 0 } ? default : result.Day.Chart(
            "The largest shortfall of each kind", "Short (MW)",
            result.Commitment.Shortfalls.GroupBy(shortfall => shortfall.Kind).Select(Kind)).ToHtml();
    }

    public Html Cost() => assessment.Cost is not { Total: not 0 } cost ? default : Blocks.Table(
        "Cost of the published periods", ["Part", "Cost", "Share"],
        CostParts.Of(cost).Select(part => (Html[])[part.Title, Figures.Grouped(part.Cost), Figures.Percent(part.Cost / cost.Total)]));

    public Html Provenance()
    {
        var stages = result.Stages.Select(stage => (Html[])
        [
            stage.Stage, stage.Reused ? "reused" : "computed", stage.AlgorithmVersion,
            Short(stage.ResultArtifact), Figures.Grouped(stage.Seconds, 1),
        ]);
        var settings = SettingsText.Of(result.Settings).Select(setting => (Html[])[setting.Name, setting.Value]);
        return Html.Join(
            Blocks.Note($"Run {result.RunId}, Headroom {result.Version}."),
            result.Mtdp?.HeldOut is not { } error ? default : Blocks.Note(
                $"On {Figures.Grouped(error.Samples)} held-out states, the {Figures.Grouped(result.Mtdp.Planes.Count)} nadir planes "
                + $"({Json.Name(result.Mtdp.Method)}) under-estimate the tolerable loss "
                + $"by {Figures.Percent(error.MeanUnderEstimate, 2)} on average, "
                + $"and over-estimate it by at most {Figures.Percent(error.MaxOverEstimate, 2)}."),
            Blocks.Columns(
                Blocks.Table("Stages", ["Stage", "Result", "Algorithm", "Artifact", "Time (s)"], stages, textColumns: 4),
                Blocks.Table("Settings", ["Setting", "Value"], settings)));
    }

    private static Html FaultTable(string title, string[] columns, List<Html[]> rows) => Blocks.Details(
        $"{title}: {Figures.Grouped(rows.Count)}",
        Blocks.Table(
            rows.Count > FaultsShown ? $"The first {Figures.Grouped(FaultsShown)}; summary.json holds them all" : title,
            columns, rows.Take(FaultsShown), textColumns: columns.Length - 1));
}

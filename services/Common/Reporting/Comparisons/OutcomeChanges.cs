using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>Two runs' costs and margins, as rows of a name, A, B and the change.</summary>
internal sealed class OutcomeChanges(RunResult a, RunResult b)
{
    private readonly Assessment ofA = Assessment.Of(a);
    private readonly Assessment ofB = Assessment.Of(b);

    /// <summary>Days of different lengths, such as the day that the clocks change, do not line up.</summary>
    public bool LinesUp => a.Day is not null && b.Day is not null && a.Day.Clocks().SequenceEqual(b.Day.Clocks());

    public IEnumerable<Cell[]> Cost() =>
    [
        .. CostParts.Of(ofA.Cost ?? new Cost()).Concat(CostParts.Of(ofB.Cost ?? new Cost())).DistinctBy(part => part.Key).SelectMany(
            part => Row(part.Title, 0, (_, run) => run.Cost is null ? null : CostParts.Of(run.Cost).FirstOrDefault(other => other.Key == part.Key).Cost)),
        .. Row("Gap (%)", 2, (result, _) => result.Commitment is { HasGap: true } ? 100 * result.Commitment.Gap : null),
    ];

    public IEnumerable<Cell[]> Security() =>
    [
        .. FrequencyMeasure.All.SelectMany(measure =>
            Row($"{measure.Title} margin (%)", 1, (_, run) => 100 * run.Margins.FirstOrDefault(margin => margin.Measure == measure)?.Margin)),
        .. Row("Larger loss survived (%)", 1, (result, _) => 100 * result.Verification?.Robustness?.LossShare),
        .. Row("Most loaded line (%)", 1, (result, _) => LineLoading.Of(result) is [var line, ..] ? 100 * line.Peak : null),
        .. Row("Line after a trip (%)", 1, (result, _) => 100 * FlowsAfterTrips.Of(result)?.Worst.WorstLoading),
        .. Row("Mean reserve up (MW)", 1, (_, run) => run.MeanReserveMw?.Up),
        .. Row("Mean reserve down (MW)", 1, (_, run) => run.MeanReserveMw?.Down),
    ];

    /// <summary>The inertia and the response that each run holds.</summary>
    public IEnumerable<Chart> Held() => !LinesUp ? [] : SecurityCharts.Held(a).Zip(SecurityCharts.Held(b), (inA, inB) =>
        inA with { Series = [inA.Series[0] with { Name = "A", Style = SeriesStyle.Line }, inB.Series[0] with { Name = "B", Style = SeriesStyle.Line }] });

    /// <summary>None for a figure that neither run has.</summary>
    private IEnumerable<Cell[]> Row(string name, int decimals, Func<RunResult, Assessment, double?> figure) =>
        (figure(a, ofA), figure(b, ofB)) is var (first, second) && (first ?? second) is not null
            ? [[name, Figures.Grouped(first, decimals), Figures.Grouped(second, decimals), Figures.Signed(second - first, decimals)]]
            : [];
}

using Headroom.Reporting.Pages;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>What changed from run A to run B: the outcome, the inputs, the margins and the commitment.</summary>
public sealed class ComparisonView(RunResult a, RunResult b)
{
    private const int ChangesShown = 200;

    private readonly Assessment ofA = Assessment.Of(a);
    private readonly Assessment ofB = Assessment.Of(b);

    // Days of different lengths, such as the day that the clocks change, do not line up.
    private bool LinesUp => a.Day is not null && b.Day is not null && a.Day.Clocks().SequenceEqual(b.Day.Clocks());

    public Html Body() => Html.Join(
        Blocks.Section("Cost and margins", Outcome(), Margins()),
        Blocks.Section("Inputs", Inputs()),
        Blocks.Section("Commitment", Commitment()));

    private Html Outcome()
    {
        static Html[] Row(string name, double? first, double? second, int decimals) =>
        [
            name, Figures.Grouped(first, decimals), Figures.Grouped(second, decimals),
            (Math.Round(second - first ?? 0, decimals) > 0 ? "+" : "") + Figures.Grouped(second - first, decimals),
        ];
        static double? Gap(RunResult result) => result.Commitment is { HasGap: true } ? 100 * result.Commitment.Gap : null;
        static double? Margin(Assessment run, FrequencyMeasure measure) =>
            100 * run.Margins.FirstOrDefault(margin => margin.Measure == measure)?.Margin;
        static double? Part(Assessment run, int index) => run.Cost is null ? null : CostParts.Of(run.Cost)[index].Cost;
        static double? Loading(RunResult result) => LineLoading.Of(result) is [var line, ..] ? 100 * line.Peak : null;
        string[] columns = ["Figure", "A", "B", "Change"];
        return Blocks.Columns(
            Blocks.Table("Cost", columns,
            [
                .. CostParts.Of(new Cost()).Select((part, index) => Row(part.Title, Part(ofA, index), Part(ofB, index), 0)),
                Row("Gap (%)", Gap(a), Gap(b), 2),
            ]),
            Blocks.Table("Security", columns,
            [
                .. FrequencyMeasure.All.Select(
                    measure => Row($"{measure.Title} margin (%)", Margin(ofA, measure), Margin(ofB, measure), 1)),
                Row("Most loaded line (%)", Loading(a), Loading(b), 1),
                Row("Mean reserve up (MW)", ofA.MeanReserveMw?.Up, ofB.MeanReserveMw?.Up, 1),
                Row("Mean reserve down (MW)", ofA.MeanReserveMw?.Down, ofB.MeanReserveMw?.Down, 1),
            ]));
    }

    private Html Margins()
    {
        static Series Of(string name, Assessment run, FrequencyMeasure measure) =>
            new(name, run.WorstByPeriod(measure).Select(margin => 100 * margin?.Margin ?? double.NaN));
        return !LinesUp || ofA.Margins.Count == 0 || ofB.Margins.Count == 0 ? default : Blocks.Columns(
        [
            .. FrequencyMeasure.All.Select(measure =>
                a.Day.Chart($"{measure.Title} margin", "Limit left unused (%)", Of("A", ofA, measure), Of("B", ofB, measure)).ToHtml()),
        ]);
    }

    private Html Inputs()
    {
        var changes = InputChanges.Between(a, b);
        var caption = changes.Count > ChangesShown
            ? $"The first {Figures.Grouped(ChangesShown)} of {Figures.Grouped(changes.Count)} changes"
            : "What changed";
        return changes.Count == 0
            ? Blocks.Note("The settings, the system and the day's forecast are the same.")
            : Blocks.Table(caption, ["Input", "A", "B"],
                changes.Take(ChangesShown).Select(change => (Html[])[change.Input, change.A, change.B]), textColumns: 3);
    }

    private Html Commitment()
    {
        if (a.Commitment?.Schedule is null || b.Commitment?.Schedule is null)
        {
            return Blocks.Note("Both runs need a schedule for their commitments to be compared.");
        }

        if (!LinesUp)
        {
            return Blocks.Note("The two days have different periods, so their commitments cannot be set side by side.");
        }

        var (onInA, onInB) = (Statuses(a), Statuses(b));
        var off = new bool[a.Day.PublishedCount()];
        var changed = onInA.Keys.Union(onInB.Keys)
            .Select(unit => (Unit: unit, On: onInA.GetValueOrDefault(unit, off).Zip(onInB.GetValueOrDefault(unit, off)).ToList()))
            .Where(unit => unit.On.Any(on => on.First != on.Second)).ToList();
        var count = changed.Sum(unit => unit.On.Count(on => on.First != on.Second));
        return count == 0 ? Blocks.Note("The same units are on in every period.") : a.Day.Grid(
            $"On-or-off decisions that differ: {Figures.Grouped(count)} (A: on only in A; B: on only in B; a dot: on in both)", "Unit",
            changed.Select(unit => (unit.Unit, unit.On.Select(on => on switch
            {
                (true, true) => new HeatCell("·"),
                (true, false) => new HeatCell("A", Tone: Tone.Busy),
                (false, true) => new HeatCell("B", Tone: Tone.Warning),
                _ => new HeatCell(""),
            }))));
    }

    private static Dictionary<string, bool[]> Statuses(RunResult result) => result.System.Generators.Index().ToDictionary(
        unit => unit.Item.Id,
        unit => result.Day.PublishedOf(result.Commitment.Schedule.Periods).Select(period => period.Item.Generators[unit.Index].On)
            .ToArray());
}

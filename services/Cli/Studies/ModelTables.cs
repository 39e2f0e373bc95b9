using Headroom.V1;

namespace Headroom.Cli.Studies;

/// <summary>The counterparts of the paper's Tables V, VI and VIII, and the data of its Figures 4 and 5.</summary>
internal static class ModelTables
{
    private static readonly (string Key, string Title, Func<StudyRun, double?> Of, int Decimals)[] Measures =
    [
        ("generation_cost", "Generation and start-up cost", run => run.Cost?.Generation + run.Cost?.Startup, 0),
        ("reserve_cost", "Reserve cost", run => run.ReserveCost, 0),
        ("total_cost", "Total cost", run => run.Cost?.Total, 0),
        ("primary_reserve_cost", "Primary reserve cost", run => run.Cost?.PrimaryReserve, 0),
        ("secondary_reserve_cost", "Secondary reserve cost", run => run.Cost?.SecondaryReserve, 0),
        ("frequency_bias_mw_per_0_1_hz", "Frequency bias (MW/0.1 Hz)", run => run.FrequencyBias, 1),
    ];

    public static StudyTable Runs(IReadOnlyList<StudyRun> runs)
    {
        var column = new ColumnsOf<StudyRun>(runs);
        return new StudyTable("runs", "Every run",
        [
            column.Text("date", "Day", run => run.Date),
            column.Text("model", "Model", run => run.Model.Name),
            column.Text("run", "Run", run => run.Finished.Run.Id),
            column.Text("outcome", "Outcome", run => run.Outcome),
            .. Measures.Select(measure => column.Number(measure.Key, measure.Title, measure.Of, measure.Decimals)),
            column.Share("gap", "Gap", run => run.Gap),
            column.Number("solve_s", "Solve time (s)", run => run.SolveSeconds, 1),
            column.Number("violations_before_repair", "Failed trips before repair", run => run.ViolationsBeforeRepair),
            column.Number("violations_after_repair", "Failed trips after repair", run => run.ViolationsAfterRepair),
        ]);
    }

    /// <summary>Costs are compared only on the days that every model scheduled, or a model would gain by failing a dear day.</summary>
    public static StudyTable Models(IReadOnlyList<StudyRun> runs)
    {
        var compared = runs.GroupBy(run => run.Date).Where(day => day.All(run => run.IsSecure)).Select(day => day.Key).ToHashSet();
        var column = new ColumnsOf<IGrouping<StudyModel, StudyRun>>([.. runs.GroupBy(run => run.Model)]);
        return new StudyTable("models", "The models compared. Costs and bias are daily means over the days that all three scheduled",
        [
            column.Text("model", "Model", model => model.Key.Name),
            column.Number("days", "Days", model => model.Count()),
            column.Number("days_compared", "Days that all three scheduled", _ => compared.Count),
            .. Measures.Select(measure => column.Number(
                measure.Key, measure.Title, model => model.Where(run => compared.Contains(run.Date)).Average(measure.Of), measure.Decimals)),
            column.Share("infeasible_share", "Infeasible days", model => ShareIn(RunState.Infeasible, model)),
            column.Share("no_schedule_share", "Days without a schedule in time", model => ShareIn(RunState.NoSchedule, model)),
            column.Number("mean_solve_s", "Mean solve time (s)", model => model.Average(run => run.SolveSeconds), 1),
            column.Share("mean_gap", "Mean gap", model => model.Average(run => run.Gap)),
            column.Share("max_gap", "Greatest gap", model => model.Max(run => run.Gap)),
            column.Number("violations_before_repair", "Failed trips before repair", model => model.Sum(run => run.ViolationsBeforeRepair)),
            column.Number("violations_after_repair", "Failed trips after repair", model => model.Sum(run => run.ViolationsAfterRepair)),
        ]);
    }

    private static double ShareIn(RunState state, IEnumerable<StudyRun> runs) => runs.Average(run => run.State == state ? 1 : 0);
}

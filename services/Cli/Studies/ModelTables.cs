using Headroom.Cli.Tables;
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

    private static readonly (string Key, string Title, Func<StudyRun, double?> Of, int Decimals)[] ReplayMeans =
    [
        ("planned_cost", "Planned cost", run => run.Realised?.PlannedCost, 0),
        ("realised_cost", "Realised cost", run => run.Realised?.RealisedCost, 0),
        ("operating_reserve_mw", "Operating reserve, up + down (MW)", run => run.OperatingReserveMw, 1),
    ];

    private static readonly (string Key, string Title, Func<StudyRun, double?> Of, int Decimals)[] ReplayTotals =
    [
        ("curtailed_mwh", "Curtailed (MWh)", run => run.Realised?.CurtailedMwh, 1),
        ("load_not_served_mwh", "Load not served (MWh)", run => run.Realised?.NotServedMwh, 1),
        ("replayed_periods", "Periods replayed", run => run.Realised?.Periods.Count, 0),
        ("insecure_periods", "Insecure periods", run => run.Realised?.InsecurePeriods, 0),
        ("frequency_insecure_periods", "Of them, beyond a frequency limit", run => run.Realised?.FrequencyInsecurePeriods, 0),
        ("measured_periods", "Periods that were measured", run => run.Realised?.MeasuredPeriods, 0),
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
            .. from measure in ReplayMeans.Concat(ReplayTotals)
               where runs.Any(run => run.Replay is not null)
               select column.Number(measure.Key, measure.Title, measure.Of, measure.Decimals),
        ]);
    }

    /// <returns>Null unless some day was replayed for every model.</returns>
    public static StudyTable? Replays(IReadOnlyList<StudyRun> runs)
    {
        var compared = runs.GroupBy(run => run.Date).Where(day => day.All(run => run.Realised is not null)).SelectMany(day => day).ToList();
        var column = new ColumnsOf<IGrouping<StudyModel, StudyRun>>([.. compared.GroupBy(run => run.Model)]);
        const string Caption = "The days as they went, of those replayed for every model. Costs and reserve are daily means, and the rest are totals";
        return compared.Count == 0 ? null : new StudyTable("replays", Caption,
        [
            column.Text("model", "Model", model => model.Key.Name),
            column.Number("days", "Days", model => model.Count()),
            .. ReplayMeans.Select(measure => column.Number(measure.Key, measure.Title, model => model.Average(measure.Of), measure.Decimals)),
            .. ReplayTotals.Select(measure => column.Number(measure.Key, measure.Title, model => model.Sum(measure.Of), measure.Decimals)),
        ]);
    }

    /// <summary>Costs are compared only on the days that every model scheduled, or a model would gain by failing a dear day.</summary>
    public static StudyTable Models(IReadOnlyList<StudyRun> runs)
    {
        var compared = runs.GroupBy(run => run.Date).Where(day => day.All(run => run.IsSecure)).Select(day => day.Key).ToHashSet();
        var column = new ColumnsOf<IGrouping<StudyModel, StudyRun>>([.. runs.GroupBy(run => run.Model)]);
        return new StudyTable("models", "The models compared. Costs and bias are daily means over the days that every model scheduled",
        [
            column.Text("model", "Model", model => model.Key.Name),
            column.Number("days", "Days", model => model.Count()),
            column.Number("days_compared", "Days that every model scheduled", _ => compared.Count),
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

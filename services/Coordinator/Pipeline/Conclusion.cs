using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>Ends a run whose stages have all answered. Nowhere else is a schedule found fit to publish.</summary>
internal static class Conclusion
{
    public static void Draw(RunChange change, RunResult result)
    {
        var run = change.Run;

        // A run without frequency limits succeeds when it meets all the others. It is a what-if, and so is not published.
        result.Settings = new RunSettings(result.Settings) { WithoutFrequencyLimits = false };
        var assessment = Assessment.Of(result);
        var stopsEarly = run.Spec.Target != StageNames.Verification;
        var state = assessment.Verdict switch
        {
            Verdict.Secure => RunState.Succeeded,
            Verdict.Insecure when run.IsReplay => RunState.Succeeded,
            Verdict.Insecure => RunState.Insecure,
            Verdict.Infeasible => RunState.Infeasible,
            Verdict.NoSchedule => RunState.NoSchedule,
            Verdict.Unverified when stopsEarly => RunState.Succeeded,
            _ => RunState.Failed,
        };
        run.Figures = FiguresOf(result, assessment);
        run.Published = assessment.IsSecure && result.Commitment is not null && !run.IsWhatIf && !run.IsReplay;
        change.End(state, state == RunState.Failed ? "commitment gave neither a schedule nor a reason" : "");
    }

    private static RunFigures FiguresOf(RunResult result, Assessment assessment)
    {
        var figures = new RunFigures { Concessions = { Concessions.Of(result) } };
        Set(assessment.Cost?.Total, value => figures.Cost = value);
        Set(result.Commitment is { HasGap: true } commitment ? commitment.Gap : null, value => figures.Gap = value);
        Set(assessment.MeanReserveMw?.Up, value => figures.MeanReserveUpMw = value);
        Set(assessment.MeanReserveMw?.Down, value => figures.MeanReserveDownMw = value);
        Set(MarginOf(FrequencyMeasure.Rocof), value => figures.RocofMargin = value);
        Set(MarginOf(FrequencyMeasure.Nadir), value => figures.NadirMargin = value);
        Set(MarginOf(FrequencyMeasure.Steady), value => figures.SteadyMargin = value);
        if (ReplayOutcome.Of(result) is { } replay)
        {
            // A rule that spans the day is broken in no period of its own.
            figures.InsecurePeriods = Math.Max(replay.InsecurePeriods, assessment.IsSecure ? 0 : 1);
            figures.UnmeasuredPeriods = result.Replay.UnmeasuredPeriods.Count;
        }

        return figures;

        double? MarginOf(FrequencyMeasure measure) => assessment.Margins.FirstOrDefault(margin => margin.Measure == measure)?.Margin;
    }

    private static void Set(double? value, Action<double> set)
    {
        if (value is { } present)
        {
            set(present);
        }
    }
}

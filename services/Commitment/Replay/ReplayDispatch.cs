using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Infeasibility;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Results;
using Headroom.Commitment.Search.Bounds;
using Headroom.Commitment.Search.State;
using Headroom.Grid.Schedules;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Replay;

/// <summary>Holds a plan's commitment, and dispatches one period after another without knowing the later ones' load or output.</summary>
internal static class ReplayDispatch
{
    // With the units fixed, only gains and stores have binaries, and a looser gap would blur the cost of the forecast's errors.
    private const double MostGap = 0.001;

    /// <returns>A schedule for every period, with what could not be kept as its shortfalls; none if time ran out.</returns>
    public static CommitmentResult Run(CommitmentRequest request, Deadline deadline, IProgress<StageProgress>? progress)
    {
        var whole = new CommitmentProblem(request);
        var plan = new HeldPlan(whole, request.HeldSchedule);
        var result = new CommitmentResult { Status = CommitmentStatus.Feasible, Schedule = new Schedule() };
        var pricedCosts = new List<Cost>();
        for (var t = 0; t < whole.PeriodCount; t++)
        {
            progress?.Report(new StageProgress { Message = $"replaying period {t + 1} of {whole.PeriodCount}" });
            var problem = new CommitmentProblem(plan.NextRequest(result.Schedule.Periods));
            var (model, dispatch) = Dispatch(problem, day => plan.Restrict(day, t), deadline);
            if (dispatch is null)
            {
                return new CommitmentResult
                {
                    Status = CommitmentStatus.NoSchedule,
                    Warnings = { $"The replay found no dispatch for period {t + 1} in time. Raise --time-limit, or try the other --solver." },
                };
            }

            result.Schedule.Periods.AddRange(ScheduleBuilder.Build(model, dispatch).Periods);
            result.Shortfalls.AddRange(model.Slacks.Shortfalls(dispatch).Select(shortfall => new Shortfall(shortfall) { Period = t }));
            pricedCosts.Add(model.Slacks.PricedCost(dispatch, periodCount: 1));
        }

        result.Cost = ScheduleCost.Of(whole, result.Schedule, whole.Day.PublishedPeriods).Plus(pricedCosts.Take(whole.Day.PublishedPeriods));
        result.HorizonCost = ScheduleCost.Of(whole, result.Schedule, whole.PeriodCount).Plus(pricedCosts).Total;
        return result;
    }

    /// <summary>The cheapest dispatch within every limit or, if there is none, the one that falls least short.</summary>
    private static (DayModel Model, Solution? Dispatch) Dispatch(CommitmentProblem problem, Action<DayModel> hold, Deadline deadline)
    {
        var pools = new CutPools(problem);
        var firm = Model(pools, hold, elastic: false);
        using var relaxation = new DayRelaxation(firm);
        var incumbent = new Incumbent(Math.Min(problem.Gap, MostGap), progress: null);
        if (relaxation.Relax(deadline.Searching) is { HasValues: true } relaxed)
        {
            firm.AddNearlyBindingRows(relaxed);
            OuterApproximation.Run(firm, relaxation, incumbent, deadline);
        }

        if (incumbent.Dispatch is not null)
        {
            return (firm, incumbent.Dispatch);
        }

        // Learned planes are cautious, and nothing may fall short for their sake alone.
        if (problem is { ObeysPlanes: true, Simulator: not null })
        {
            return Dispatch(problem.WithTangents(), hold, deadline);
        }

        var diagnosis = InfeasibilityDiagnosis.Run(Model(pools, hold, elastic: true), deadline);
        return (diagnosis.Day, diagnosis.LeastShort);
    }

    private static DayModel Model(CutPools pools, Action<DayModel> hold, bool elastic)
    {
        var day = new DayModel(pools, elastic);
        hold(day);
        return day;
    }
}

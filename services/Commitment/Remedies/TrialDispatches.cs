using Headroom.Commitment.Formulation;
using Headroom.Commitment.Infeasibility;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Search.Steps;
using Headroom.Solver;

namespace Headroom.Commitment.Remedies;

/// <summary>Quick ways to a secure dispatch of a model with slacks. Each gives null where it finds none.</summary>
internal sealed class TrialDispatches(DayModel day, Deadline deadline)
{
    private const double AnyGap = 1;

    public Solution? WithCommitmentOf(DayModel other, Solution dispatch)
    {
        using var relaxation = new DayRelaxation(day);
        return relaxation.Secure(day.DecisionsOf(other, dispatch), deadline.Searching);
    }

    /// <param name="elasticKinds">Those that the model lets fall short.</param>
    public Solution? Fresh(string[] elasticKinds)
    {
        var diagnosis = InfeasibilityDiagnosis.Briefly(day, deadline);
        var isUndecided = diagnosis is { LeastShort: null, Status: not SolveStatus.Infeasible } && !deadline.Searching.IsCancellationRequested;
        return isUndecided && day.Problem.Simulator is not null ? CommittedWithoutReserves(elasticKinds) : diagnosis.LeastShort;
    }

    // A dive can fail on all-or-nothing gains, and a graver limit would get the blame. The full search does better, but knows no slacks.
    private Solution? CommittedWithoutReserves(string[] elasticKinds)
    {
        var request = day.Problem.Request.Clone();
        foreach (var period in elasticKinds.Contains("secondary_up") ? request.Reserve?.Periods ?? [] : [])
        {
            (period.UpMw, period.DownMw) = (0, 0);
        }

        foreach (var period in elasticKinds.Contains("operating_up") ? request.Day.Periods : [])
        {
            (period.OperatingUpMw, period.OperatingDownMw) = (0, 0);
        }

        var firm = new DayModel(new CutPools(new CommitmentProblem(request)));
        var incumbent = new Incumbent(AnyGap, progress: null);
        using var state = new SearchState(firm, incumbent, deadline, new StepLog());
        SearchPlan.Run(SearchPlan.FirstSchedule(state.Profile), state);
        return incumbent.Dispatch is { } dispatch ? WithCommitmentOf(firm, dispatch) : null;
    }
}

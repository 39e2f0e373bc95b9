using Headroom.Commitment.Problem;
using Headroom.Commitment.Remedies;
using Headroom.Commitment.Results;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>The steps from a problem to a result: search, then prove a bound or explain the impossible.</summary>
internal static class DaySearch
{
    public static CommitmentResult Run(CommitmentProblem problem, Deadline deadline, IProgress<StageProgress>? progress)
    {
        var incumbent = new Incumbent(problem.Gap, progress);
        incumbent.Announce("building the model");
        if (Built(problem, deadline) is not { } day)
        {
            return Outcomes.OutOfTime();
        }

        using var dayRelaxation = new DayRelaxation(day);
        double[][]? prices = null;
        if (problem.Settings.Strategy == Strategy.Plain)
        {
            day.AddAllKnownCuts();
        }
        else if (problem.Simulator is null)
        {
            new CutAndRound(day, dayRelaxation, incumbent, deadline).Run();
        }
        else
        {
            prices = PriceAndDive.Run(day, dayRelaxation, incumbent, deadline);
        }

        OuterApproximation.Run(day, dayRelaxation, incumbent, deadline);
        if (incumbent.IsImpossible && problem.ObeysPlanes && problem.Simulator is not null)
        {
            var result = Run(problem.WithTangents(), deadline, progress);
            if (result.Status != CommitmentStatus.Infeasible)
            {
                result.Warnings.Add("The learned planes allow no schedule, so the simulator's tangents were used in their place.");
            }

            return result;
        }

        if (incumbent.IsImpossible)
        {
            incumbent.Announce("the day is infeasible; finding what falls short");

            // An explanation matters more than the proof, which therefore waits until there is one.
            var isProven = new Lazy<bool>(() => problem.Simulator is null || Proof.ShowsImpossible(problem, deadline.Searching));
            var diagnosis = InfeasibilityDiagnosis.Run(problem, isProven, deadline);
            if (diagnosis.LeastShort is not { } leastShort || diagnosis.Day.Slacks.Shortfalls(leastShort).Any())
            {
                incumbent.Announce("the day is infeasible; finding what would make it possible");
                var remedy = RemedySearch.Run(diagnosis, deadline);
                return Outcomes.Impossible(diagnosis, remedy, isProven.Value);
            }

            // Nothing falls short: only a wrong cut stood in the way, and the diagnosis has lifted it.
            incumbent = new Incumbent(problem.Gap, progress);
            incumbent.Offer(dayRelaxation.Secure(day.DecisionsOf(diagnosis.Day, leastShort), deadline.Finishing));
            OuterApproximation.Run(day, dayRelaxation, incumbent, deadline);
        }

        var timedOut = deadline.Searching.IsCancellationRequested;
        var provenBound = ProvenBound(day, incumbent, prices, deadline);
        return Outcomes.Searched(day, incumbent, provenBound, dayRelaxation.FailuresBeforeRepair ?? 0, timedOut);
    }

    private static DayModel? Built(CommitmentProblem problem, Deadline deadline)
    {
        try
        {
            return new DayModel(problem, cancellation: deadline.Searching);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static double ProvenBound(DayModel day, Incumbent incumbent, double[][]? prices, Deadline deadline)
    {
        var problem = day.Problem;
        var hasTangents = Array.Exists(problem.Pools, pool => pool.HasTangents);
        if (!hasTangents && !problem.HasTriggeredResponse)
        {
            return incumbent.Bound;
        }

        if (incumbent.Dispatch is not { } dispatch)
        {
            return double.NegativeInfinity;
        }

        incumbent.Announce("proving a bound");
        return Proof.LowerBound(day, prices ?? day.CouplingPrices(dispatch), incumbent.Cost, deadline.Finishing);
    }
}

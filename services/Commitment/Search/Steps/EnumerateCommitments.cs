using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Steps;

/// <summary>For a fleet of a dozen units, whose LP is very weak: lists each period's commitments, and picks one for each period.</summary>
internal sealed class EnumerateCommitments() : NamedStep("enumerate_commitments", "trying each period's commitments")
{
    private const double Widening = 2;
    private const int MostChoices = 4;

    // The choice is quick, so it is made well however wide a gap was asked for.
    private const double MostGap = 2e-4;
    private const int MostNodes = 2000;

    protected override void Work(SearchState state)
    {
        var problem = state.Problem;
        var periods = Workers.Map(problem.PeriodCount, problem.Threads, t => new PeriodCommitments(state.Pricers.All[t].Problem, state.Searching));
        if (!Array.TrueForAll(periods, period => period.IsComplete))
        {
            return;
        }

        using var choice = new CommitmentChoice(problem, periods);
        var relaxed = choice.Relax(nearCost: 0, state.Searching);
        state.Incumbent.RaiseBound(relaxed.Bound);
        var nearCost = CommitmentChoice.UsualNearShare * Math.Abs(relaxed.Objective);
        for (var round = 0; round < MostChoices && relaxed.HasValues && !state.IsDone; round++, nearCost *= Widening)
        {
            relaxed = choice.Relax(nearCost, state.Searching);
            var options = new MipOptions { RelativeGap = Math.Min(problem.Gap / 2, MostGap), NodeLimit = MostNodes, Seed = problem.Seed, Light = true };
            var (on, bound) = relaxed.HasValues ? choice.Choose(relaxed, nearCost, options, state.Searching) : (null, relaxed.Bound);
            state.Incumbent.Offer(on is null ? null : state.Dispatcher.Secure(on, injecting: []));
            state.Incumbent.RaiseBound(bound);
            if (bound < relaxed.Objective + nearCost)
            {
                return;
            }
        }
    }
}

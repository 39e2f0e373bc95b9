using Headroom.Commitment.Cuts;
using Headroom.Commitment.Search.Bounds;

namespace Headroom.Commitment.Search.Steps;

/// <summary>The last resort, which is slow on hard days but complete: one MILP, solved again after each round of cuts.</summary>
internal sealed class SolveWholeMilp() : NamedStep("solve_whole_milp", "searching the whole day")
{
    protected override bool Applies(SearchState state) => !state.Incumbent.IsSettled;

    protected override void Work(SearchState state)
    {
        if (state.Profile.IsPlain)
        {
            state.Day.AddAllKnownCuts();
        }

        state.Incumbent.CutErrorCost = state.CutErrorCost;
        OuterApproximation.Run(state.Day, state.Relaxation, state.Incumbent, state.Deadline, state.Units);
    }
}

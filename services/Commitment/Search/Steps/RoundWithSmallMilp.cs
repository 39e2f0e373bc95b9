using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Fixes what a relaxation leaves beyond doubt, and solves the rest as a MILP (RENS).</summary>
/// <param name="from">Null for the latest relaxation.</param>
internal sealed class RoundWithSmallMilp(FractionalCommitment? from = null) : NamedStep("round_with_small_milp", "rounding the relaxation")
{
    protected override bool Applies(SearchState state) => state.Fractional is not null;

    protected override void Work(SearchState state)
    {
        var batches = Neighbourhoods.Around(from ?? state.Fractional!, unit => state.Periods?.IsLarge(unit) ?? true, state.Profile.IsSmall);

        // The wider batches are slow, and worth their time only while there is no schedule.
        foreach (var batch in batches)
        {
            state.Neighbourhoods.Run(batch);
            if (state.HasSchedule || state.Searching.IsCancellationRequested)
            {
                return;
            }
        }
    }
}

using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>One round of column generation: it solves each period alone at the latest prices, which gives a bound and new prices.</summary>
internal sealed class GenerateColumns() : NamedStep("generate_columns", "solving the periods alone")
{
    protected override void Work(SearchState state)
    {
        var periods = state.Periods!;
        var master = periods.Round(state.Incumbent.EnoughBound, state.Searching);
        state.Incumbent.RaiseBound(periods.Bound);
        if (master is not null)
        {
            (state.Estimate, state.Fractional) = (master.Estimate, FractionalCommitment.Of(periods, master));
        }
    }
}

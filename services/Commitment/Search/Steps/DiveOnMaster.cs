using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Rounds the master's mix of plans, one kind of unit after another. Where kinds are many, it rounds only the large units.</summary>
internal sealed class DiveOnMaster() : NamedStep("dive_on_master", "rounding the periods' plans")
{
    /// <summary>The mix that the dive reached; null if it did not run.</summary>
    public FractionalCommitment? Reached { get; private set; }

    public bool FoundSchedule { get; private set; }

    protected override void Work(SearchState state)
    {
        var (periods, roundsAll) = (state.Periods!, state.Profile.HasFewKindsOfUnit);
        var dived = roundsAll ? periods.Dive(state.Searching) : periods.DiveOnLargeUnits(state.Searching);
        var dispatch = roundsAll ? state.Dispatcher.Secure(dived) : null;
        state.Incumbent.Offer(dispatch);
        FoundSchedule = dispatch is not null;
        Reached = dived is null ? null : FractionalCommitment.Of(periods, dived);
    }
}

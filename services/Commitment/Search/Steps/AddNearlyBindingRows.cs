using Headroom.Commitment.Cuts;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Gives the day's model the limits that its LP comes near, since a MILP cannot ask for a row in mid-search.</summary>
internal sealed class AddNearlyBindingRows : IStep
{
    public void Run(SearchState state)
    {
        if (!state.IsDone && state.Relaxed is { } relaxed)
        {
            state.Day.AddNearlyBindingRows(relaxed);
        }
    }
}

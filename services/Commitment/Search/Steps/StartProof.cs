using Headroom.Commitment.Search.Bounds;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Sets an idle core to the proof of a bound, while the next steps seek a first schedule.</summary>
internal sealed class StartProof : IStep
{
    public void Run(SearchState state)
    {
        if (!state.IsDone && state is { Relaxed: { } relaxed, Profile.HasFrequencyLimits: true })
        {
            state.EarlyProof = new BackgroundProof(state.Day, relaxed, state.Deadline.Finishing);
        }
    }
}

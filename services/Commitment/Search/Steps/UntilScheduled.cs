namespace Headroom.Commitment.Search.Steps;

/// <summary>Takes its steps in order, for as long as there is no schedule.</summary>
internal sealed class UntilScheduled(params IStep[] steps) : IStep
{
    public void Run(SearchState state)
    {
        foreach (var step in steps.TakeWhile(_ => !state.HasSchedule))
        {
            step.Run(state);
        }
    }
}

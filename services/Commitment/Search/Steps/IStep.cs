namespace Headroom.Commitment.Search.Steps;

/// <summary>A part of a search's plan. It improves the state in some way, within a budget that counts work and not seconds.</summary>
internal interface IStep
{
    void Run(SearchState state);
}

/// <summary>A step that does work of its own, and so has a line in the result. The others only arrange such steps.</summary>
/// <param name="name">As in results.</param>
/// <param name="activity">For a user who watches.</param>
internal abstract class NamedStep(string name, string activity) : IStep
{
    public void Run(SearchState state)
    {
        if (!state.IsDone && !state.Log.LeftOut.Contains(name) && Applies(state))
        {
            state.Log.Record(name, activity, state.Incumbent, () => Work(state));
        }
    }

    /// <summary>False where what the step starts from is missing.</summary>
    protected virtual bool Applies(SearchState state) => true;

    protected abstract void Work(SearchState state);
}

using Headroom.Commitment.Relaxations;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Sets an idle core to the whole day's LP, while the next steps seek a first schedule.</summary>
internal sealed class StartRelaxation() : NamedStep("start_relaxation", "starting the relaxation")
{
    protected override bool Applies(SearchState state) => state.Profile.KeepsBases;

    protected override void Work(SearchState state) => state.Background = new BackgroundRelaxation(state.Day, state.Searching);
}

using Headroom.Commitment.Cuts;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Cuts off the trips that the day's LP would not survive, so that units are chosen with those limits in view.</summary>
internal sealed class SimulateRelaxation() : NamedStep("simulate_relaxation", "simulating the relaxation")
{
    protected override bool Applies(SearchState state) => state.Relaxed is not null && state.Profile.HasFrequencyLimits;

    protected override void Work(SearchState state)
    {
        if (Separation.Sum(state.Day.Periods.Select(period => period.SeparateForSearch(state.Relaxed!))).IsCutOff)
        {
            state.Day.AddNearlyBindingRows(state.Relaxed!);
            state.Adopt(state.Relaxation.RelaxAgain(state.Searching));
        }
    }
}

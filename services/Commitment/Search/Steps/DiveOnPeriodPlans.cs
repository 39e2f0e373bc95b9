using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>A quick first schedule: it plans each period alone, then fixes one kind of unit after another, the largest first.</summary>
internal sealed class DiveOnPeriodPlans() : NamedStep("dive_on_period_plans", "diving on the periods' plans")
{
    protected override void Work(SearchState state)
    {
        using var periods = state.NewDecomposition();
        if (periods.DiveQuickly(state.Searching) is not { } dived)
        {
            return;
        }

        // A dispatch fixes its LP's decisions, and the day's own LP may still be needed whole.
        using var dispatch = new DayRelaxation(state.Day);
        state.Incumbent.Offer(new FixAndDispatch(state.Day, dispatch, periods, state.Deadline).SecureOrRepair(dived.On, dived.Injecting));
    }
}

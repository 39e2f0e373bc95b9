using Headroom.Commitment.Decomposition;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Solves the day's LP one unit at a time, against prices for energy and reserve, and runs every unit that it uses.</summary>
internal sealed class PriceUnits() : NamedStep("price_units", "solving the units alone")
{
    protected override void Work(SearchState state)
    {
        var relaxed = UnitDecomposition.Relax(state.Day, state.Searching);
        state.Adopt(relaxed);
        if (relaxed.HasValues && MinimumTimeRounding.Covering(state.Problem, state.Fractional!.On, state.Searching) is { } on)
        {
            state.Incumbent.Offer(state.Dispatcher.Secure(on, [.. state.Day.Periods.Select(period => period.Link.Injecting(relaxed))]));
        }
    }
}

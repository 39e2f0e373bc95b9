using Headroom.Commitment.Decomposition;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Solves the day's LP from its units' answers to prices.</summary>
internal sealed class PriceUnits() : NamedStep("price_units", "solving the units alone")
{
    protected override void Work(SearchState state)
    {
        state.Units = new UnitDecomposition(state.Day);
        state.Adopt(state.Units.Relax(state.Searching));
        state.Relaxation.CoreStart = state.Units.Basis;
    }
}

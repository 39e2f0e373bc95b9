using Headroom.Commitment.Modelling;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources;

internal readonly record struct PowerRange(double LeastMw, double MostMw);

/// <summary>
/// Anything that injects power, on one day. A kind of resource states its own physics by deriving from this class, and the
/// requirements see only what it says here. Every member is abstract, so that a new kind cannot leave a question unanswered.
/// </summary>
internal abstract class ResourceModel(Resource view, int index, Horizon horizon)
{
    /// <summary>What the case says of it, with its bus and what its trip can take away.</summary>
    public Resource View => view;

    public string Id => view.Id;

    /// <summary>Its place among all resources.</summary>
    public int Index => index;

    public Horizon Horizon => horizon;

    public abstract Responder Responder { get; }

    /// <summary>The same with a period's price and limits of reserve.</summary>
    public abstract Responder ResponderIn(int period);

    /// <summary>The MW that are forecast for it, or not out.</summary>
    public abstract double AvailableMw(int period);

    /// <summary>How far its power and its reserves together can go in a period. For a unit, that is while it is on.</summary>
    public abstract PowerRange Reach(int period);

    /// <summary>Adds its variables and rows for a period on its own.</summary>
    public abstract ResourceTerms AddPeriod(PeriodScope scope);

    /// <summary>Adds the variables that tie its periods together. Null if nothing does.</summary>
    public abstract ITimeline? AddTimeline(LinearModel model, Slacks slacks);

    /// <summary>Adds what its setpoints cost, from the first period on, but for their reserves.</summary>
    public abstract void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints);

    /// <summary>Sets its part of a one-period request to the state that a replay has reached, and to what the plan holds it to.</summary>
    public abstract void HoldToPlan(ReplayedPeriod replayed);
}

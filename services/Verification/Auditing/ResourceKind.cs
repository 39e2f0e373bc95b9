using Headroom.V1;

namespace Headroom.Verification;

/// <summary>All that Verification knows of one kind of resource. The checks of the whole system see only what it offers here.</summary>
internal abstract class ResourceKind
{
    /// <summary>What a message calls them, such as "generators".</summary>
    public abstract string Plural { get; }

    public abstract IEnumerable<Resource> In(PowerSystem system);

    public abstract IReadOnlyList<Setpoint> In(PeriodSchedule period);

    /// <summary>Names the losses of this kind that are simulated; null when there are none.</summary>
    public abstract string? DescribeLosses(int contingencies);

    /// <summary>Holds each resource to its own limits in every period.</summary>
    public abstract void Check(Audit audit);

    /// <summary>Each series of the day has one figure for each resource.</summary>
    public virtual void CheckSeries(Subject at, PowerSystem system, Period period)
    {
    }

    /// <summary>The value of a term of the operator's rules, such as "available", for the resource at this place in the kind's list.</summary>
    /// <returns>0 for a term that does not apply to the kind.</returns>
    public abstract double RuleTerm(Audit audit, string term, int index, int period);

    /// <summary>The most that a resource may hold of an offer, as it stands in a period.</summary>
    public virtual double OfferedMw(Audit audit, ReserveOffer offer, ReserveDefinition product, int index, int period) =>
        offer.HasMaxMw ? offer.MaxMw : double.PositiveInfinity;

    /// <summary>Every cost but that of reserves.</summary>
    public virtual IEnumerable<CostItem> Costs(Audit audit) => [];

    /// <summary>What "secure" covers and leaves out for this kind.</summary>
    public virtual IEnumerable<(string Text, bool IsCovered)> Coverage(PowerSystem system) => [];
}

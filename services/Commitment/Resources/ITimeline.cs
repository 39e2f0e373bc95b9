using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources;

/// <summary>A resource across the periods of one model.</summary>
internal interface ITimeline
{
    /// <summary>Integers that follow from the decisions, as starts and stops follow from a unit's states.</summary>
    IEnumerable<Variable> ImpliedIntegers { get; }

    ILink LinkAt(int period);

    /// <summary>Adds a period's own variables and rows, around that period's link.</summary>
    ResourceTerms AddPeriod(PeriodScope scope);

    /// <summary>Adds the rows that tie the periods together. They use only the links, so they can stand without the periods.</summary>
    void AddRules();
}

using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements;

/// <summary>Supply equals demand, summed over the buses (25).</summary>
internal sealed class Balance
{
    public Balance(PeriodTerms period)
    {
        var shedMw = period.Slacks.Allow("energy", period.Index, Slacks.EnergyWeight);
        var surplusMw = period.Slacks.Allow("surplus", period.Index, Slacks.EnergyWeight);
        SharedLoadMw = period.Scope.Period.LoadMw - period.SpreadUnservedMw - shedMw + surplusMw;
        Row = period.Model.Require(Linear.Sum(period.OutputMw).EqualTo(period.Problem.DemandMw(period.Index) - period.UnservedMw - shedMw + surplusMw));
    }

    /// <summary>What the buses' shares apply to. It leaves out the network's shunts, and what goes unserved at single buses.</summary>
    public Linear SharedLoadMw { get; }

    public Row Row { get; }
}

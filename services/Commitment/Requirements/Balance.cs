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
        ServedLoadMw = period.ServedLoadMw - shedMw + surplusMw;
        Row = period.Model.Require(Linear.Sum(period.OutputMw).EqualTo(period.Problem.DemandMw(period.Index) - period.UnservedMw - shedMw + surplusMw));
    }

    /// <summary>Without the network's shunts.</summary>
    public Linear ServedLoadMw { get; }

    public Row Row { get; }
}

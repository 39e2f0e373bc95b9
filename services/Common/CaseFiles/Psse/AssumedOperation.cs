using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Imports;
using Headroom.V1;

namespace Headroom.Grid.Psse;

/// <summary>Round figures for how a kind of unit runs and what it costs, since PSS/E files hold neither.</summary>
/// <param name="MinShare">Of its maximum.</param>
/// <param name="RampSharePerMin">Of its maximum.</param>
/// <param name="LeastH">Both on and off.</param>
/// <param name="CostPerMwh">Of a further MWh.</param>
/// <param name="StartupCostPerMw">For each MW of its maximum.</param>
internal sealed record AssumedOperation(double MinShare, double RampSharePerMin, double LeastH, double CostPerMwh, double StartupCostPerMw)
{
    // What running costs at no load, as a share of the cost at full load. Without it, inertia would be free.
    private const double NoLoadShare = 0.05;
    private const double CondenserLossShare = 0.01;

    public static AssumedOperation Of(PrimeMover mover) => mover switch
    {
        PrimeMover.Hydro => new(MinShare: 0.15, RampSharePerMin: 0.1, LeastH: 1, CostPerMwh: 20, StartupCostPerMw: 1),
        PrimeMover.Diesel => new(MinShare: 0.3, RampSharePerMin: 0.2, LeastH: 1, CostPerMwh: 150, StartupCostPerMw: 5),
        PrimeMover.Gas => new(MinShare: 0.25, RampSharePerMin: 0.05, LeastH: 1, CostPerMwh: 45, StartupCostPerMw: 10),
        _ => new(MinShare: 0.3, RampSharePerMin: 0.02, LeastH: 4, CostPerMwh: 30, StartupCostPerMw: 30),
    };

    /// <summary>No more than the unit gives in the power flow, which shows that it can run so low.</summary>
    public double MinMw(ImportedUnit unit, double floorMw)
    {
        var usualMw = Math.Min(Math.Max(MinShare * unit.MaxMw, floorMw), unit.MaxMw);
        return Math.Floor(10 * (unit.OutputMw > 0 ? Math.Min(usualMw, unit.OutputMw) : usualMw)) / 10;
    }

    /// <summary>Sets what no file has given. The unit has its min_mw and its rating.</summary>
    public void Complete(ImportedUnit unit)
    {
        var sizeMw = unit.MaxMw > 0 ? unit.MaxMw : unit.Figures["rating_mva"];
        (string Column, double Value)[] figures =
        [
            ("ramp_mw_per_min", RampSharePerMin * unit.MaxMw), ("min_up_h", LeastH), ("min_down_h", LeastH),
            ("startup_cost", StartupCostPerMw * unit.MaxMw),
        ];
        foreach (var (column, value) in figures.Where(figure => !unit.Figures.ContainsKey(figure.Column)))
        {
            unit.Set(column, given: null, value);
        }

        if (unit.CostCurve.Count == 0)
        {
            var idleMw = (unit.MaxMw > 0 ? NoLoadShare : CondenserLossShare) * sizeMw;
            double[] ends = [unit.Figures["min_mw"], unit.MaxMw];
            unit.CostCurve.AddRange(ends.Distinct().Select(mw => new CostPoint { Mw = mw, CostPerH = Math.Round(CostPerMwh * (idleMw + mw), 6) }));
            unit.Assumed.Add("cost_curve");
        }
    }
}

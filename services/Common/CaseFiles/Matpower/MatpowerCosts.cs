using Headroom.Grid.Imports;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Matpower;

/// <summary>Gives a unit the costs in its row of mpc.gencost, as far as a case can hold them.</summary>
internal static class MatpowerCosts
{
    /// <param name="unit">Its min_mw has been set.</param>
    public static void Apply(ImportedUnit unit, MatpowerRow cost, string file, Findings findings)
    {
        foreach (var (column, value) in new[] { ("startup_cost", cost[CostColumn.Startup]), ("shutdown_cost", cost[CostColumn.Shutdown]) })
        {
            var usable = value is >= 0 and < Limits.Magnitude;
            unit.Set(column, usable ? value : null, 0);
            if (!usable)
            {
                findings.Warn(file, cost.Line, "", $"the {column} of {unit.Id} is negative or not finite, and is taken as 0");
            }
        }

        var curve = GeneratorCosts.Curve(cost, unit.Figures["min_mw"], unit.MaxMw, file, findings) ?? [];
        var hull = CostCurves.LowerHull(curve);
        var isReshaped = curve.Exists(point => point.CostPerH - CostCurves.At(point.Mw, hull).CostPerH > 1e-6 * Math.Max(Math.Abs(point.CostPerH), 1));
        unit.CostCurve.AddRange(isReshaped ? hull : curve);
        if (isReshaped)
        {
            unit.Assumed.Add("cost_curve");
            findings.Warn(file, cost.Line, "", $"the cost of {unit.Id} is not convex, and is replaced by the greatest convex curve under it");
        }
    }
}

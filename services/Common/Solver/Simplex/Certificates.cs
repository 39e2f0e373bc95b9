using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>Checks an answer against the LP's own rows and bounds, so that none rests on the factors or on the method's updates.</summary>
internal sealed class Certificates(StandardForm form)
{
    private const double PrimalTolerance = 1e-8;
    private const double DualToleranceShare = 1e-6;
    private const double GapShare = 1e-7;

    // Rounding error in a combination of rows, beside its largest weight.
    private const double NegligibleShare = 1e-11;

    private double[] combined = [];

    /// <summary>The values are feasible, and cost no more than the duals show that they must.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ShowOptimal(double[] values, double[] duals)
    {
        var (cost, size, violation) = (0.0, form.TypicalCost, 0.0);
        for (var variable = 0; variable < values.Length; variable++)
        {
            cost += form.Cost[variable] * values[variable];
            size += Math.Abs(form.Cost[variable] * values[variable]);
            violation = double.MaxNative(violation, double.MaxNative(form.Lower[variable] - values[variable], values[variable] - form.Upper[variable]));
        }

        for (var row = 0; row < form.RowCount; row++)
        {
            violation = double.MaxNative(violation, Math.Abs(form.Rows.Dot(row, values) + values[form.ColumnCount + row]));
        }

        return violation <= PrimalTolerance && cost - LeastCost(duals) <= GapShare * size;
    }

    /// <summary>The rows, summed with these weights, must give 0 and cannot (Farkas).</summary>
    public bool ShowInfeasible(double[] weights)
    {
        Combine(weights);
        var negligible = NegligibleShare * weights.Max(Math.Abs);
        var (least, greatest) = (0.0, 0.0);
        for (var variable = 0; variable < combined.Length; variable++)
        {
            least += LeastTerm(variable, combined[variable], negligible);
            greatest -= LeastTerm(variable, -combined[variable], negligible);
        }

        return least > PrimalTolerance || greatest < -PrimalTolerance;
    }

    // The bound that any duals give (weak duality).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastCost(double[] duals)
    {
        Combine(duals);
        var (least, negligible) = (0.0, DualToleranceShare * form.TypicalCost);
        for (var variable = 0; variable < combined.Length; variable++)
        {
            least += LeastTerm(variable, form.Cost[variable] - combined[variable], negligible);
        }

        return least;
    }

    private void Combine(double[] weights)
    {
        combined = combined.Length == form.VariableCount ? combined : new double[form.VariableCount];
        form.CombineRows(weights, combined);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastTerm(int variable, double coefficient, double negligible)
    {
        var bound = coefficient > 0 ? form.Lower[variable] : form.Upper[variable];
        return double.IsFinite(bound) || Math.Abs(coefficient) > negligible ? coefficient * bound : 0;
    }
}

namespace Headroom.Solver;

public enum SolveStatus
{
    /// <summary>Solved, to the gap asked for.</summary>
    Optimal,

    /// <summary>Proven to have no solution.</summary>
    Infeasible,

    /// <summary>Ended by a limit, a cancellation or numerical trouble. The best solution found, if any, is kept.</summary>
    Stopped,
}

/// <param name="Status">How the solve ended.</param>
/// <param name="Objective">Infinite without values.</param>
/// <param name="Bound">Proven: no solution costs less.</param>
/// <param name="Values">One for each variable; empty when none was found.</param>
/// <param name="Duals">For a relaxation: the change in cost as each row's bound rises by one.</param>
public sealed record Solution(SolveStatus Status, double Objective, double Bound, double[] Values, double[] Duals)
{
    public static Solution Infeasible { get; } = new(SolveStatus.Infeasible, double.PositiveInfinity, double.PositiveInfinity, [], []);

    public static Solution None { get; } = new(SolveStatus.Stopped, double.PositiveInfinity, double.NegativeInfinity, [], []);

    public bool HasValues => double.IsFinite(Objective);

    public double this[Variable variable] => Values[variable.Index];

    public double this[Linear expression]
    {
        get
        {
            var value = expression.Constant;
            foreach (var term in expression.Terms)
            {
                value += term.Coefficient * this[term.Variable];
            }

            return value;
        }
    }

    public double Dual(Row row) => Duals[row.Index];

    internal Solution UnlessAbove(double cutoff) => HasValues && Objective > cutoff ? Infeasible : this;
}

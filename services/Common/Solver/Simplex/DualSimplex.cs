using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

internal enum Ending
{
    Optimal,
    Infeasible,
    Unfinished,
}

/// <summary>
/// The revised dual simplex method with bounded variables and Devex pricing. A missing bound is replaced by a distant one
/// where a variable needs it, so that any basis is dual feasible and there is no first phase.
/// </summary>
internal sealed class DualSimplex
{
    public const double PrimalTolerance = 1e-9;

    private const double DualToleranceShare = 1e-9;
    private const double DistantBound = 1e4;

    // The ratio test lets signs go a little wrong. An error up to this share is mended by shifting the cost, not by moving.
    private const double MostShiftShare = 1e-7;

    // The pivot is computed from its row and from its column. If the two differ by this share, the factors have lost accuracy.
    private const double PivotErrorShare = 1e-7;
    private const int MostIterationsPerVariable = 5;

    private readonly StandardForm form;
    private readonly BasisFactors factors;
    private readonly RatioTest ratioTest;
    private readonly DevexPricing pricing = new();
    private bool needsFactors = true;

    // By variable. The values of basic variables are kept by row, and are 0 here until the method ends.
    private double[] values = [];
    private double[] shiftedCosts = [];
    private double[] reducedCosts = [];
    private double[] directions = [];
    private double[] pivotRow = [];

    // By row.
    private double[] basicValues = [];
    private double[] basicLower = [];
    private double[] basicUpper = [];
    private double[] pivotColumn = [];

    public DualSimplex(StandardForm form) => (this.form, factors, ratioTest) = (form, new BasisFactors(form), new RatioTest(form));

    public Standing[] Standings { get; private set; } = [];

    /// <summary>After an optimal ending: each variable's scaled value.</summary>
    public double[] Values => values;

    /// <summary>A weight for each row: its dual at an optimum, or its part in a proof of infeasibility.</summary>
    public double[] Multipliers { get; private set; } = [];

    private double DualTolerance => DualToleranceShare * form.TypicalCost;

    /// <summary>Needed after any change to the matrix, if only with the same standings.</summary>
    public void StartFrom(Standing[] standings)
    {
        (Standings, needsFactors) = (standings, true);
        var (variables, rows) = (form.VariableCount, form.RowCount);
        if (values.Length != variables || basicValues.Length != rows)
        {
            (values, reducedCosts, directions, pivotRow) = (new double[variables], new double[variables], new double[variables], new double[variables]);
            (basicValues, basicLower, basicUpper) = (new double[rows], new double[rows], new double[rows]);
            (pivotColumn, Multipliers) = (new double[rows], new double[rows]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ending Run(CancellationToken cancellation)
    {
        shiftedCosts = shiftedCosts.Length == form.VariableCount ? shiftedCosts : new double[form.VariableCount];
        form.Cost.CopyTo(shiftedCosts, 0);
        Recompute();
        for (var iteration = 0; iteration < MostIterationsPerVariable * form.VariableCount && !cancellation.IsCancellationRequested; iteration++)
        {
            var row = pricing.LeavingRow(basicValues, basicLower, basicUpper);
            if (row == DevexPricing.None)
            {
                Finish();
                return Ending.Optimal;
            }

            var excess = Excess(row);
            Array.Clear(Multipliers);
            Multipliers[row] = 1;
            factors.SolveTransposed(Multipliers);
            form.CombineRows(Multipliers, pivotRow);
            var entering = ratioTest.Choose(pivotRow, excess, directions, reducedCosts, DualTolerance);
            if (entering == RatioTest.None)
            {
                return Ending.Infeasible;
            }

            needsFactors = !TryPivot(row, entering, excess) || factors.IsWorn;
            if (needsFactors)
            {
                Recompute();
            }
        }

        return Ending.Unfinished;
    }

    // Everything that the iterations update, from the standings and the present bounds and costs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recompute()
    {
        if (needsFactors)
        {
            factors.Factor(Standings);
            pricing.Reset(form.RowCount);
            needsFactors = false;
        }

        for (var row = 0; row < basicValues.Length; row++)
        {
            var basic = factors.Basic[row];
            (Multipliers[row], basicLower[row], basicUpper[row], basicValues[row]) = (-shiftedCosts[basic], form.Lower[basic], form.Upper[basic], 0);
        }

        factors.SolveTransposed(Multipliers);
        form.CombineRows(Multipliers, reducedCosts);
        DenseVectors.AddTo(reducedCosts, 1, shiftedCosts);
        for (var variable = 0; variable < values.Length; variable++)
        {
            if (Standings[variable] == Standing.Basic)
            {
                (values[variable], reducedCosts[variable], directions[variable]) = (0, 0, 0);
                continue;
            }

            Place(variable, CheaperBound(variable));
            ShiftIfWrong(variable);
            if (values[variable] != 0)
            {
                form.AddColumnTo(basicValues, variable, -values[variable]);
            }
        }

        factors.Solve(basicValues);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Standing CheaperBound(int variable)
    {
        if (Math.Abs(reducedCosts[variable]) > MostShiftShare * form.TypicalCost)
        {
            return reducedCosts[variable] > 0 ? Standing.AtLower : Standing.AtUpper;
        }

        var isAtUpper = Standings[variable] == Standing.AtUpper || double.IsInfinity(form.Lower[variable]);
        return isAtUpper && double.IsFinite(form.Upper[variable]) ? Standing.AtUpper : Standing.AtLower;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int variable, Standing standing)
    {
        var (lower, upper) = (form.Lower[variable], form.Upper[variable]);
        var (bound, direction) = standing == Standing.AtLower ? (lower, 1) : (upper, -1);
        Standings[variable] = standing;
        values[variable] = double.IsFinite(bound) ? bound : -direction * DistantBound;
        directions[variable] = lower == upper ? 0 : direction;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ShiftIfWrong(int variable)
    {
        if (directions[variable] * reducedCosts[variable] < 0)
        {
            shiftedCosts[variable] -= reducedCosts[variable];
            reducedCosts[variable] = 0;
        }
    }

    private double Excess(int row) => basicValues[row] - (basicValues[row] > basicUpper[row] ? basicUpper[row] : basicLower[row]);

    /// <returns>False, with nothing changed, if the factors are too inaccurate for it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPivot(int row, int entering, double excess)
    {
        Array.Clear(pivotColumn);
        form.AddColumnTo(pivotColumn, entering, 1);
        factors.Solve(pivotColumn);
        var pivot = pivotColumn[row];
        if (Math.Abs(pivot - pivotRow[entering]) > PivotErrorShare * Math.Abs(pivot) && !factors.IsFresh)
        {
            return false;
        }

        pricing.Update(row, pivotColumn);
        Flip();
        var leaving = factors.Basic[row];
        Place(leaving, excess > 0 ? Standing.AtUpper : Standing.AtLower);
        ShiftIfWrong(entering);
        DenseVectors.AddTo(reducedCosts, -reducedCosts[entering] / pivot, pivotRow);
        var primalStep = (basicValues[row] - values[leaving]) / pivot;
        DenseVectors.AddTo(basicValues, -primalStep, pivotColumn);
        (basicValues[row], basicLower[row], basicUpper[row]) = (values[entering] + primalStep, form.Lower[entering], form.Upper[entering]);
        (Standings[entering], values[entering], reducedCosts[entering], directions[entering]) = (Standing.Basic, 0, 0, 0);
        factors.Exchange(row, entering, pivotColumn);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip()
    {
        if (ratioTest.Flips.Count == 0)
        {
            return;
        }

        Array.Clear(Multipliers);
        foreach (var variable in ratioTest.Flips)
        {
            var before = values[variable];
            Place(variable, Standings[variable] == Standing.AtLower ? Standing.AtUpper : Standing.AtLower);
            form.AddColumnTo(Multipliers, variable, values[variable] - before);
        }

        factors.Solve(Multipliers);
        DenseVectors.AddTo(basicValues, -1, Multipliers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish()
    {
        for (var row = 0; row < basicValues.Length; row++)
        {
            values[factors.Basic[row]] = basicValues[row];
            Multipliers[row] = -reducedCosts[form.ColumnCount + row];
        }
    }
}

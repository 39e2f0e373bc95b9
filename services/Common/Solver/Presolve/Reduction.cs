namespace Headroom.Solver.Presolve;

/// <summary>The smaller model that some fixings leave of a whole one, and the ways from one to the other.</summary>
internal sealed class Reduction
{
    private const int Gone = -1;
    private const double Tolerance = 1e-7;

    private readonly LinearModel whole;
    private readonly Propagation propagation;

    // By the whole model's index.
    private readonly List<int> columnOf = [];
    private readonly List<int> rowOf = [];

    public Reduction(LinearModel whole, IEnumerable<(Variable Variable, double Value)> fixings)
    {
        this.whole = whole;
        propagation = new Propagation(whole, fixings);
        foreach (var (index, column) in whole.Columns.ToArray().Index())
        {
            var narrowed = column with { Lower = propagation.Lower[index], Upper = propagation.Upper[index] };
            columnOf.Add(propagation.IsSettled(index) ? Gone : Model.Add(narrowed).Index);
        }

        rowOf.AddRange(Enumerable.Repeat(Gone, whole.Rows.Length));
        propagation.OpenRows.ForEach(row => rowOf[row] = Model.Require(Reduced(whole.Rows[row])).Index);
    }

    public LinearModel Model { get; } = new();

    /// <summary>Takes over the columns and rows that the whole model has gained.</summary>
    public void Follow()
    {
        while (columnOf.Count < whole.Columns.Length)
        {
            columnOf.Add(Model.Add(whole.Columns[columnOf.Count]).Index);
        }

        while (rowOf.Count < whole.Rows.Length)
        {
            rowOf.Add(Model.Require(Reduced(whole.Rows[rowOf.Count])).Index);
        }
    }

    /// <summary>Null for one that is settled.</summary>
    public Variable? Reduced(Variable variable) => columnOf[variable.Index] == Gone ? null : new Variable(columnOf[variable.Index]);

    /// <summary>What the fixings leave of a variable's range. A parameter may take any value.</summary>
    public (double Lower, double Upper) Range(Variable variable) =>
        variable.Index < propagation.Lower.Length && whole[variable] is not { IsFixed: true, IsInteger: false }
            ? (propagation.Lower[variable.Index], propagation.Upper[variable.Index])
            : (double.NegativeInfinity, double.PositiveInfinity);

    /// <param name="costs">Of the whole model's variables.</param>
    public double SettledCost(IReadOnlyList<double> costs) => propagation.Lower.Select((value, column) => columnOf[column] == Gone ? costs[column] * value : 0).Sum();

    public double[] WholeValues(double[] values) => [.. columnOf.Select((reduced, column) => reduced == Gone ? propagation.Lower[column] : values[reduced])];

    /// <summary>A settled row takes over the reduced cost of a bound that it gave, the last of them first.</summary>
    public double[] WholeDuals(double[] duals, double[] wholeValues, IReadOnlyList<double> costs)
    {
        var wholeDuals = new double[rowOf.Count];
        double[] reducedCosts = [.. costs];
        for (var row = 0; row < rowOf.Count; row++)
        {
            SetDual(row, rowOf[row] == Gone ? 0 : duals[rowOf[row]]);
        }

        for (var position = propagation.SettledRows.Count - 1; position >= 0; position--)
        {
            var (row, tightenings) = propagation.SettledRows[position];
            var dual = 0.0;
            foreach (var ((variable, coefficient), isUpper, bound) in tightenings)
            {
                var reducedCost = reducedCosts[variable.Index];
                var binds = (reducedCost < 0) == isUpper && Math.Abs(wholeValues[variable.Index] - bound) <= Tolerance * Math.Max(Math.Abs(bound), 1);
                dual = binds ? Math.MaxMagnitude(dual, reducedCost / coefficient) : dual;
            }

            SetDual(row, dual);
        }

        return wholeDuals;

        void SetDual(int row, double dual)
        {
            wholeDuals[row] = dual;
            foreach (var term in dual == 0 ? [] : whole.Rows[row].Terms)
            {
                reducedCosts[term.Variable.Index] -= dual * term.Coefficient;
            }
        }
    }

    /// <summary>A variable that a binding row held now stands at the bound that this row gave it. The solver mends what else does not fit.</summary>
    public Basis Reduced(Basis basis)
    {
        var standings = basis.Extended(columnOf.Count, rowOf.Count);
        foreach (var row in Enumerable.Range(0, rowOf.Count).Where(row => rowOf[row] == Gone && standings[columnOf.Count + row] != Standing.Basic))
        {
            var held = Array.FindAll(whole.Rows[row].Terms.ToArray(), term => columnOf[term.Variable.Index] != Gone && standings[term.Variable.Index] == Standing.Basic);
            if (held is [var term, ..])
            {
                standings[term.Variable.Index] = (term.Coefficient > 0) == (standings[columnOf.Count + row] == Standing.AtUpper) ? Standing.AtUpper : Standing.AtLower;
            }
        }

        return new Basis([.. columnOf.Concat(rowOf).Zip(standings).Where(entry => entry.First != Gone).Select(entry => entry.Second)], Model.Columns.Length);
    }

    /// <summary>The other way. A variable that stands at a bound which a row gave it is held by that row.</summary>
    public Basis Whole(Basis basis)
    {
        var columnCount = Model.Columns.Length;
        var reduced = basis.Extended(columnCount, Model.Rows.Length);
        Standing OfSettled(int column) => propagation.Lower[column] > whole.Columns[column].Lower ? Standing.AtUpper : Standing.AtLower;
        Standing[] columns = [.. columnOf.Select((kept, column) => kept == Gone ? OfSettled(column) : reduced[kept])];
        Standing[] rows = [.. rowOf.Select(kept => kept == Gone ? Standing.Basic : reduced[columnCount + kept])];
        foreach (var (row, tightenings) in propagation.SettledRows)
        {
            foreach (var ((variable, coefficient), isUpper, bound) in tightenings)
            {
                var (column, side) = (variable.Index, isUpper ? Standing.AtUpper : Standing.AtLower);
                if (columnOf[column] != Gone && columns[column] == side && bound == (isUpper ? propagation.Upper : propagation.Lower)[column])
                {
                    (columns[column], rows[row]) = (Standing.Basic, (coefficient > 0) == isUpper ? Standing.AtUpper : Standing.AtLower);
                }
            }
        }

        return new Basis([.. columns, .. rows], columns.Length);
    }

    private Constraint Reduced(Constraint row)
    {
        var (terms, constant) = (new List<Term>(row.Terms.Length), 0.0);
        foreach (var term in row.Terms)
        {
            if (Reduced(term.Variable) is { } variable)
            {
                terms.Add(term with { Variable = variable });
            }
            else
            {
                constant += term.Coefficient * propagation.Lower[term.Variable.Index];
            }
        }

        return new Constraint([.. terms], row.Lower - constant, row.Upper - constant);
    }
}

namespace Headroom.Solver.Presolve;

/// <summary>A bound that a row gives one of its variables.</summary>
internal readonly record struct Tightening(Term Term, bool IsUpper, double Bound);

/// <summary>A row that says no more than these bounds do.</summary>
internal readonly record struct SettledRow(int Row, Tightening[] Tightenings);

/// <summary>
/// Follows fixed variables through the rows: a row with one variable left is a bound, a row that only just holds fixes all its
/// variables, and a row that always holds says nothing. All three stay true when rows are added or bounds are narrowed.
/// </summary>
internal sealed class Propagation
{
    private const double Tolerance = 1e-9;

    private readonly LinearModel model;

    // A continuous variable that the model fixes is a parameter, which may be given any other value later.
    private readonly bool[] isParameter;

    public Propagation(LinearModel model, IEnumerable<(Variable Variable, double Value)> fixings)
    {
        this.model = model;
        var columns = model.Columns.ToArray();
        isParameter = Array.ConvertAll(columns, column => column is { IsFixed: true, IsInteger: false });
        Lower = Array.ConvertAll(columns, column => column.Lower);
        Upper = Array.ConvertAll(columns, column => column.Upper);
        foreach (var (variable, value) in fixings)
        {
            (Lower[variable.Index], Upper[variable.Index]) = (value, value);
        }

        OpenRows = [.. Enumerable.Range(0, model.Rows.Length)];
        while (OpenRows.RemoveAll(Settles) > 0)
        {
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>A row that cannot hold stays among them, for the solver to find.</summary>
    public List<int> OpenRows { get; }

    /// <summary>In the order in which they gave their bounds.</summary>
    public List<SettledRow> SettledRows { get; } = [];

    public bool IsSettled(int column) => Lower[column] == Upper[column] && !isParameter[column];

    private bool Settles(int index)
    {
        var row = model.Rows[index];
        var (least, most, settled, openCount, open) = (0.0, 0.0, 0.0, 0, default(Term));
        foreach (var term in row.Terms)
        {
            var column = term.Variable.Index;
            if (isParameter[column])
            {
                return false;
            }

            var (atLower, atUpper) = (term.Coefficient * Lower[column], term.Coefficient * Upper[column]);
            least += Math.Min(atLower, atUpper);
            most += Math.Max(atLower, atUpper);
            (settled, openCount, open) = IsSettled(column) ? (settled + atLower, openCount, open) : (settled, openCount + 1, term);
        }

        if (least > row.Upper + Tolerance || most < row.Lower - Tolerance)
        {
            return false;
        }

        Tightening[]? tightenings =
            least >= row.Lower - Tolerance && most <= row.Upper + Tolerance ? []
            : least >= row.Upper - Tolerance ? Forced(row, toLeast: true)
            : most <= row.Lower + Tolerance ? Forced(row, toLeast: false)
            : openCount == 1 ? AsBounds(open, row.Lower - settled, row.Upper - settled)
            : null;
        if (tightenings is { Length: > 0 })
        {
            Array.ForEach(tightenings, tightening => (tightening.IsUpper ? Upper : Lower)[tightening.Term.Variable.Index] = tightening.Bound);
            SettledRows.Add(new SettledRow(index, tightenings));
        }

        return tightenings is not null;
    }

    private Tightening[] Forced(Constraint row, bool toLeast) =>
    [
        .. from term in row.Terms.ToArray()
           where !IsSettled(term.Variable.Index)
           let isUpper = (term.Coefficient > 0) == toLeast
           select new Tightening(term, isUpper, (isUpper ? Lower : Upper)[term.Variable.Index]),
    ];

    private Tightening[] AsBounds(Term term, double rowLower, double rowUpper)
    {
        var (first, second, column) = (rowLower / term.Coefficient, rowUpper / term.Coefficient, term.Variable.Index);
        var lower = Math.Clamp(Math.Min(first, second), Lower[column], Upper[column]);
        var upper = Math.Clamp(Math.Max(first, second), Lower[column], Upper[column]);
        Tightening[] both = [new(term, IsUpper: false, lower), new(term, IsUpper: true, upper)];
        return Array.FindAll(both, tightening => tightening.Bound != (tightening.IsUpper ? Upper : Lower)[column]);
    }
}

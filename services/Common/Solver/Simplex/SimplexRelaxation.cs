namespace Headroom.Solver.Simplex;

/// <summary>
/// A live LP of a few hundred rows, for a search that solves it many thousand times. A general solver spends most of such a
/// solve on setting up and reporting. Every answer here is checked, and one that fails goes to the general solver.
/// </summary>
internal sealed class SimplexRelaxation : IRelaxation
{
    private readonly LinearModel model;
    private readonly ISolver general;

    // The model with the changes made here.
    private readonly LinearModel current = new();
    private readonly StandardForm form = new();
    private readonly DualSimplex simplex;
    private readonly Certificates certificates;
    private int boundChanges;
    private bool isLoaded;

    public SimplexRelaxation(LinearModel model, ISolver general)
    {
        (this.model, this.general, boundChanges) = (model, general, model.Rebounded.Length);
        (simplex, certificates) = (new DualSimplex(form), new Certificates(form));
    }

    public void SetBounds(Variable variable, double lower, double upper)
    {
        Follow();
        Replace(variable, current[variable] with { Lower = lower, Upper = upper });
    }

    public void SetCost(Variable variable, double cost)
    {
        Follow();
        Replace(variable, current[variable] with { Cost = cost });
    }

    public void SetBounds(Row row, double lower, double upper)
    {
        Follow();
        current.Replace(row, current.Rows[row.Index].WithBounds(lower, upper));
        if (isLoaded)
        {
            form.SetRowBounds(row.Index, lower, upper);
        }
    }

    public void SetCoefficient(Row row, Variable variable, double coefficient)
    {
        Follow();
        var term = new Term(variable, coefficient);
        current.Replace(row, current.Rows[row.Index].With(term));
        isLoaded = isLoaded && form.TrySetCoefficient(row.Index, term);
        simplex.StartFrom(simplex.Standings);
    }

    public Basis? SaveBasis() => new([.. simplex.Standings], form.ColumnCount);

    public void StartFrom(Basis basis)
    {
        Load();
        var standings = basis.Extended(form.ColumnCount, form.RowCount);
        if (!standings.SequenceEqual(simplex.Standings))
        {
            simplex.StartFrom(standings);
        }
    }

    public Solution Solve(CancellationToken cancellation)
    {
        Load();
        if (Checked(cancellation) is { } solution)
        {
            return solution;
        }

        // Fresh factors remove the error that updates have gathered.
        simplex.StartFrom(simplex.Standings);
        return Checked(cancellation) ?? SolveWithGeneral(cancellation);
    }

    public void Dispose()
    {
    }

    /// <returns>Null if the method failed, or its answer did.</returns>
    private Solution? Checked(CancellationToken cancellation) => simplex.Run(cancellation) switch
    {
        Ending.Optimal when certificates.ShowOptimal(simplex.Values, simplex.Multipliers) => Optimum(),
        Ending.Infeasible when certificates.ShowInfeasible(simplex.Multipliers) => Solution.Infeasible,
        _ => cancellation.IsCancellationRequested ? Solution.None : null,
    };

    private Solution SolveWithGeneral(CancellationToken cancellation)
    {
        simplex.StartFrom(Basis.OfSlacks.Extended(form.ColumnCount, form.RowCount));
        using var relaxation = general.Relax(current);
        return relaxation.Solve(cancellation);
    }

    private Solution Optimum()
    {
        var (values, duals, objective) = (new double[form.ColumnCount], new double[form.RowCount], 0.0);
        var columns = current.Columns;
        for (var column = 0; column < values.Length; column++)
        {
            values[column] = form.ModelValue(column, simplex.Values[column]);
            objective += columns[column].Cost * values[column];
        }

        for (var row = 0; row < duals.Length; row++)
        {
            duals[row] = form.ModelDual(row, simplex.Multipliers[row]);
        }

        return new Solution(SolveStatus.Optimal, objective, objective, values, duals);
    }

    private void Replace(Variable variable, Column column)
    {
        current.Replace(variable, column);
        if (isLoaded)
        {
            form.SetColumn(variable.Index, column);
        }
    }

    private void Follow()
    {
        foreach (var column in model.Columns[current.Columns.Length..])
        {
            current.Add(column);
            isLoaded = false;
        }

        foreach (var row in model.Rows[current.Rows.Length..])
        {
            current.Require(row);
            isLoaded = false;
        }

        for (; boundChanges < model.Rebounded.Length; boundChanges++)
        {
            var variable = model.Rebounded[boundChanges];
            Replace(variable, current[variable] with { Lower = model[variable].Lower, Upper = model[variable].Upper });
        }
    }

    private void Load()
    {
        Follow();
        if (!isLoaded)
        {
            var basis = new Basis(simplex.Standings, form.ColumnCount);
            form.Load(current, model.Columns);
            simplex.StartFrom(basis.Extended(form.ColumnCount, form.RowCount));
            isLoaded = true;
        }
    }
}

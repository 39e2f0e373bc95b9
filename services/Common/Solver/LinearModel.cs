using System.Runtime.InteropServices;

namespace Headroom.Solver;

public readonly record struct Column(double Lower, double Upper, double Cost, bool IsInteger)
{
    internal bool IsFixed => Lower == Upper;
}

/// <summary>A mixed-integer linear program to minimise, free of any solver.</summary>
public sealed class LinearModel
{
    private readonly List<Column> columns;
    private readonly List<Constraint> rows;
    private readonly List<Variable> rebounded = [];

    public LinearModel()
        : this([], [])
    {
    }

    private LinearModel(List<Column> columns, List<Constraint> rows)
    {
        this.columns = columns;
        this.rows = rows;
    }

    public ReadOnlySpan<Column> Columns => CollectionsMarshal.AsSpan(columns);

    public ReadOnlySpan<Constraint> Rows => CollectionsMarshal.AsSpan(rows);

    /// <summary>Grows with every row added and every bound changed.</summary>
    public int Changes => rows.Count + rebounded.Count;

    /// <summary>The variables whose bounds have been changed, in order, for a live relaxation to follow.</summary>
    internal ReadOnlySpan<Variable> Rebounded => CollectionsMarshal.AsSpan(rebounded);

    public Column this[Variable variable] => columns[variable.Index];

    public bool HasIntegers() => columns.Exists(column => column.IsInteger);

    public Variable Continuous(double lower = 0, double upper = double.PositiveInfinity, double cost = 0) =>
        Add(new Column(lower, upper, cost, IsInteger: false));

    public Variable Binary(double cost = 0) => Add(new Column(0, 1, cost, IsInteger: true));

    public Variable Add(Column column)
    {
        columns.Add(column);
        return new Variable(columns.Count - 1);
    }

    /// <summary>A variable that stands for a long expression, so that the rows that use it stay sparse.</summary>
    public Variable Define(Linear expression, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        var variable = Continuous(lower, upper);
        Require(expression.EqualTo(variable));
        return variable;
    }

    public Row Require(Constraint constraint)
    {
        rows.Add(constraint);
        return new Row(rows.Count - 1);
    }

    public void AddCost(Variable variable, double cost) =>
        columns[variable.Index] = this[variable] with { Cost = this[variable].Cost + cost };

    public void Fix(Variable variable, double value)
    {
        columns[variable.Index] = this[variable] with { Lower = value, Upper = value };
        rebounded.Add(variable);
    }

    public void MakeContinuous(Variable variable) => columns[variable.Index] = this[variable] with { IsInteger = false };

    /// <summary>The same variables and rows, to restrict or extend without changing this model.</summary>
    public LinearModel Copy() => new([.. columns], [.. rows]);

    /// <summary>No live relaxation follows this, so it is for a private copy.</summary>
    internal void Replace(Variable variable, Column column) => columns[variable.Index] = column;

    internal void Replace(Row row, Constraint constraint) => rows[row.Index] = constraint;
}

namespace Headroom.Solver;

/// <summary>A column of a <see cref="LinearModel"/>.</summary>
public readonly record struct Variable(int Index)
{
    public static Linear operator +(Variable left, Linear right) => (Linear)left + right;

    public static Linear operator -(Variable left, Linear right) => (Linear)left - right;

    public static Linear operator -(double left, Variable right) => left - (Linear)right;

    public static Linear operator *(double factor, Variable variable) => factor * (Linear)variable;

    public static Constraint operator <=(Variable left, Linear right) => (Linear)left <= right;

    public static Constraint operator >=(Variable left, Linear right) => (Linear)left >= right;
}

/// <summary>A row of a <see cref="LinearModel"/>.</summary>
public readonly record struct Row(int Index);

public readonly record struct Term(Variable Variable, double Coefficient);

namespace Headroom.Solver;

/// <summary>Lower ≤ the sum of the terms ≤ Upper, each variable named once.</summary>
public readonly struct Constraint
{
    private readonly Term[] terms;

    internal Constraint(Term[] terms, double lower, double upper)
    {
        this.terms = terms;
        Lower = lower;
        Upper = upper;
    }

    public ReadOnlySpan<Term> Terms => terms;

    public double Lower { get; }

    public double Upper { get; }
}

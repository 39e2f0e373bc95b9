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

    internal Constraint WithBounds(double lower, double upper) => new(terms, lower, upper);

    /// <summary>The same with this term in place of the one that its variable had.</summary>
    internal Constraint With(Term term) => new([.. Array.FindAll(terms, other => other.Variable != term.Variable), term], Lower, Upper);
}

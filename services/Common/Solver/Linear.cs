namespace Headroom.Solver;

/// <summary>An immutable linear expression. The default is 0.</summary>
public readonly struct Linear
{
    private readonly Term[]? terms;

    private Linear(Term[]? terms, double constant)
    {
        this.terms = terms;
        Constant = constant;
    }

    /// <summary>A variable may appear more than once.</summary>
    public ReadOnlySpan<Term> Terms => terms;

    public double Constant { get; }

    public static implicit operator Linear(Variable variable) => new([new Term(variable, 1)], 0);

    public static implicit operator Linear(double constant) => new(null, constant);

    public static Linear operator +(Linear left, Linear right) => Combine(left, 1, right);

    public static Linear operator -(Linear left, Linear right) => Combine(left, -1, right);

    public static Linear operator *(double factor, Linear expression) => Combine(default, factor, expression);

    public static Constraint operator <=(Linear left, Linear right) => (left - right).Between(double.NegativeInfinity, 0);

    public static Constraint operator >=(Linear left, Linear right) => (left - right).Between(0, double.PositiveInfinity);

    public static Linear Sum(IEnumerable<Linear> parts)
    {
        var all = new List<Term>();
        var constant = 0.0;
        foreach (var part in parts)
        {
            all.AddRange(part.Terms);
            constant += part.Constant;
        }

        return new Linear([.. all], constant);
    }

    public static Linear Sum(IEnumerable<Variable> variables) => new([.. variables.Select(variable => new Term(variable, 1))], 0);

    /// <summary>The same as a sum of products, without an expression for each.</summary>
    internal static Linear WeightedSum<T>(T[] items, Func<T, double> weightOf, Func<T, Linear> partOf)
    {
        var (all, constant) = (new List<Term>(items.Length), 0.0);
        foreach (var item in items)
        {
            var (weight, part) = (weightOf(item), partOf(item));
            constant += weight * part.Constant;
            foreach (var term in weight == 0 ? [] : part.Terms)
            {
                all.Add(term with { Coefficient = weight * term.Coefficient });
            }
        }

        return new Linear([.. all], constant);
    }

    public double CoefficientOf(Variable variable)
    {
        var coefficient = 0.0;
        foreach (var term in Terms)
        {
            coefficient += term.Variable == variable ? term.Coefficient : 0;
        }

        return coefficient;
    }

    public Constraint EqualTo(Linear other) => (this - other).Between(0, 0);

    public Constraint Between(double lower, double upper) => new(Merge(Terms), lower - Constant, upper - Constant);

    private static Linear Combine(Linear left, double factor, Linear right)
    {
        var constant = left.Constant + (factor * right.Constant);
        if (factor == 0 || right.Terms.IsEmpty)
        {
            return new Linear(left.terms, constant);
        }

        var combined = new Term[left.Terms.Length + right.Terms.Length];
        left.Terms.CopyTo(combined);
        var next = left.Terms.Length;
        foreach (var term in right.Terms)
        {
            combined[next++] = new Term(term.Variable, factor * term.Coefficient);
        }

        return new Linear(combined, constant);
    }

    // Solvers refuse a row that names a variable twice.
    private static Term[] Merge(ReadOnlySpan<Term> terms)
    {
        var sorted = terms.ToArray();
        Array.Sort(sorted, static (a, b) => a.Variable.Index.CompareTo(b.Variable.Index));
        var count = 0;
        for (var next = 0; next < sorted.Length;)
        {
            var variable = sorted[next].Variable;
            var coefficient = 0.0;
            while (next < sorted.Length && sorted[next].Variable == variable)
            {
                coefficient += sorted[next++].Coefficient;
            }

            if (coefficient != 0)
            {
                sorted[count++] = new Term(variable, coefficient);
            }
        }

        return count == sorted.Length ? sorted : sorted[..count];
    }
}

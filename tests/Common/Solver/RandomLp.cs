namespace Headroom.Solver.Tests;

/// <summary>A bounded LP with the ties, mixed scales and kinds of row that a period has. It starts feasible.</summary>
internal sealed class RandomLp
{
    private readonly Random random;
    private readonly double penalty;
    private readonly List<(Variable Variable, double Size, double Value)> columns = [];
    private readonly List<(Row Row, double Value)> rows = [];

    /// <param name="seed">Decides everything.</param>
    /// <param name="penalty">A tenth of the costs are this many times the others.</param>
    public RandomLp(int seed, double penalty)
    {
        (random, this.penalty) = (new Random(seed), penalty);
        var size = random.Next(5, 60);
        for (var column = 0; column < size; column++)
        {
            AddColumn();
        }

        for (var row = 0; row < size; row++)
        {
            AddRow();
        }
    }

    public LinearModel Model { get; } = new();

    /// <summary>Grows the model, or makes one change to each of its relaxations.</summary>
    public void Change(params IRelaxation[] relaxations)
    {
        var (variable, size, value) = columns[random.Next(columns.Count)];
        var (row, rowValue) = rows[random.Next(rows.Count)];
        var (cost, coefficient, fixedAt) = (Cost(size), random.Next(-3, 4) / size, size * random.Next(2));
        Action<IRelaxation>[] changes =
        [
            relaxation => relaxation.SetBounds(variable, fixedAt, fixedAt),
            relaxation => relaxation.SetBounds(variable, Math.Min(value, 0), Math.Max(value, size)),
            relaxation => relaxation.SetBounds(row, rowValue - 1, rowValue + 1),
            relaxation => relaxation.SetCost(variable, Math.Abs(cost)),
            relaxation => relaxation.SetCoefficient(row, variable, coefficient),
        ];
        var choice = random.Next(changes.Length + 1);
        if (choice < changes.Length)
        {
            Array.ForEach(relaxations, changes[choice]);
            return;
        }

        Grow();
    }

    public void Grow()
    {
        AddColumn();
        AddRow();
    }

    private double Cost(double size) => random.Next(-2, 6) * 100 / size * (random.Next(10) == 0 ? penalty : 1);

    private void AddColumn()
    {
        var size = Math.Pow(10, random.Next(4));
        var cost = Cost(size);
        var upper = cost > 0 && random.Next(3) == 0 ? double.PositiveInfinity : size;
        columns.Add((Model.Continuous(0, upper, cost), size, size * random.Next(5) / 4));
    }

    // Some rows define a free variable, as the totals of cuts do.
    private void AddRow()
    {
        var terms = columns.OrderBy(_ => random.Next()).Take(random.Next(2, 6)).Select(column => (column, Weight: random.Next(-3, 4) / column.Size)).ToList();
        var sum = Linear.Sum(terms.Select(term => term.Weight * term.column.Variable));
        var value = terms.Sum(term => term.Weight * term.column.Value);
        var bounded = random.Next(4) == 0 ? Model.Define(sum) : sum;
        Constraint[] kinds = [bounded.EqualTo(value), bounded <= value + 1, bounded >= value, bounded.Between(value - 2, value + 1), bounded >= value - 1];
        rows.Add((Model.Require(kinds[random.Next(kinds.Length)]), value));
    }
}

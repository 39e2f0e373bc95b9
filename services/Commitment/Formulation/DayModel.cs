using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>The whole horizon as one MILP. Its frequency and line rows grow as they are needed.</summary>
internal sealed class DayModel
{
    /// <param name="pools">The day, and the cuts that this model shares with the others of its search.</param>
    /// <param name="elastic">Let requirements fall short, and minimise the shortfall in place of the cost.</param>
    /// <param name="reweigh">Which may then fall short, and how readily. Null: all, as usual.</param>
    /// <param name="cancellation">Ends the building with an exception.</param>
    public DayModel(CutPools pools, bool elastic = false, SlackWeight? reweigh = null, CancellationToken cancellation = default)
    {
        var problem = pools.Problem;
        Pools = pools;
        Slacks = new Slacks(Model, elastic, reweigh);
        MarginMw = Model.Continuous(0, 0);
        Timelines = new Timelines(problem, Model, Slacks);
        Periods = [.. Enumerable.Range(0, problem.PeriodCount).Select(NewPeriod)];
        var firstCouplingRow = Model.Rows.Length;
        Timelines.AddRules();
        CouplingRows = firstCouplingRow..Model.Rows.Length;
        for (var t = 0; !elastic && t < problem.PeriodCount; t++)
        {
            Adequacy.Add(this, t);
        }

        AdequacyRows = [.. Enumerable.Range(0, Model.Rows.Length).Skip(CouplingRows.End.Value).Select(index => new Row(index))];
        Integers = [.. Enumerable.Range(0, Model.Columns.Length).Select(index => new Variable(index)).Where(variable => Model[variable].IsInteger)];
        Decisions = [.. Integers.Except(Timelines.ImpliedIntegers)];

        PeriodModel NewPeriod(int t)
        {
            cancellation.ThrowIfCancellationRequested();
            return new PeriodModel(problem, new PeriodScope(problem.Horizon, t, Model, Slacks), pools[t], Timelines, MarginMw);
        }
    }

    public CutPools Pools { get; }

    public CommitmentProblem Problem => Pools.Problem;

    public LinearModel Model { get; } = new();

    public Slacks Slacks { get; }

    /// <summary>Fixed at 0 wherever a bound is taken; raised for a dispatch that must survive rounding.</summary>
    public Variable MarginMw { get; }

    public Timelines Timelines { get; }

    public PeriodModel[] Periods { get; }

    public Range CouplingRows { get; }

    /// <summary>The size of the model before any cut.</summary>
    public int RowCount => CouplingRows.End.Value;

    /// <summary>Rows that the others imply.</summary>
    public Row[] AdequacyRows { get; }

    public Variable[] Integers { get; }

    /// <summary>The integers that settle all the others: starts and stops follow from the states.</summary>
    public Variable[] Decisions { get; }

    /// <summary>What the rules across periods pay each variable of each period's link, at a solution of this model's LP.</summary>
    public double[][] CouplingPrices(Solution relaxed)
    {
        var price = new double[Model.Columns.Length];
        for (var row = CouplingRows.Start.Value; row < CouplingRows.End.Value; row++)
        {
            foreach (var term in Model.Rows[row].Terms)
            {
                price[term.Variable.Index] += relaxed.Duals[row] * term.Coefficient;
            }
        }

        return [.. Periods.Select(period => Array.ConvertAll(period.Link.Shared, shared => price[shared.Variable.Index]))];
    }

    /// <summary>A price of 0 for each variable of each period's link.</summary>
    public double[][] NoPrices() => Array.ConvertAll(Periods, period => new double[period.Link.Shared.Length]);

    /// <summary>Another model's decisions, as values of this one's variables.</summary>
    public Solution DecisionsOf(DayModel other, Solution solution) =>
        WithValues(Decisions.Zip(other.Decisions, (mine, theirs) => (mine, solution[theirs])));

    /// <summary>A candidate in which all other variables are 0.</summary>
    public Solution WithValues(IEnumerable<(Variable Variable, double Value)> chosen)
    {
        var values = new double[Model.Columns.Length];
        chosen.ToList().ForEach(entry => values[entry.Variable.Index] = entry.Value);
        return Solution.None with { Values = values };
    }

    public List<(Variable Variable, double Value)> StartFrom(Solution? solution) =>
        solution is null ? [] : [.. Integers.Select(variable => (variable, Math.Round(solution[variable])))];
}

using Headroom.Commitment.Coupling;
using Headroom.Commitment.Frequency;
using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment;

/// <summary>The whole horizon as one MILP. Its frequency and line rows grow as they are needed.</summary>
internal sealed class DayModel
{
    /// <param name="problem">The day.</param>
    /// <param name="elastic">Let requirements fall short, and minimise the shortfall in place of the cost.</param>
    /// <param name="reweigh">Which may then fall short, and how readily. Null: all, as usual.</param>
    /// <param name="cancellation">Ends the building with an exception.</param>
    public DayModel(CommitmentProblem problem, bool elastic = false, SlackWeight? reweigh = null, CancellationToken cancellation = default)
    {
        Problem = problem;
        Slacks = new Slacks(Model, elastic, reweigh);
        MarginMw = Model.Continuous(0, 0);
        Timeline = new Timeline(problem, Model, Slacks);
        Periods = [.. Enumerable.Range(0, problem.PeriodCount).Select(NewPeriod)];
        var firstCouplingRow = Model.Rows.Length;
        Timeline.Couple([.. Periods.Select(period => period.Link)]);
        CouplingRows = firstCouplingRow..Model.Rows.Length;
        for (var t = 0; !elastic && t < problem.PeriodCount; t++)
        {
            Adequacy.Add(Timeline, t);
        }

        AdequacyRows = [.. Enumerable.Range(0, Model.Rows.Length).Skip(CouplingRows.End.Value).Select(index => new Row(index))];
        Integers = [.. Enumerable.Range(0, Model.Columns.Length).Select(index => new Variable(index)).Where(variable => Model[variable].IsInteger)];
        Decisions = [.. Integers.Except(Timeline.Start.Concat(Timeline.Stop).SelectMany(transitions => transitions))];

        PeriodModel NewPeriod(int t)
        {
            cancellation.ThrowIfCancellationRequested();
            return new PeriodModel(new PeriodContext(problem, t, Model, Slacks), Timeline, MarginMw);
        }
    }

    public CommitmentProblem Problem { get; }

    public LinearModel Model { get; } = new();

    public Slacks Slacks { get; }

    /// <summary>Fixed at 0 wherever a bound is taken; raised for a dispatch that must survive rounding.</summary>
    public Variable MarginMw { get; }

    public Timeline Timeline { get; }

    public PeriodModel[] Periods { get; }

    public Range CouplingRows { get; }

    /// <summary>Rows that the others imply.</summary>
    public Row[] AdequacyRows { get; }

    public Variable[] Integers { get; }

    /// <summary>The integers that settle all the others: starts and stops follow from the states.</summary>
    public Variable[] Decisions { get; }

    /// <summary>Adds the rows that a solution violates, in every period.</summary>
    public void SeparateKnown(Solution solution) => Array.ForEach(Periods, period => period.SeparateKnown(solution));

    /// <summary>Makes the model admit the incumbent, and follow the lifts that the periods' own models have made.</summary>
    public void Refresh(Solution? incumbent)
    {
        foreach (var period in Periods)
        {
            if (incumbent is not null && period.Frequency is not null)
            {
                new PoolSeparation(period, incumbent).Admit();
                period.TripFlows?.Admit(incumbent);
            }

            period.FollowLifts();
        }
    }

    public void AddNearlyBindingRows(Solution solution) => Array.ForEach(Periods, period => period.AddNearlyBindingRows(period, solution));

    /// <summary>Gives every trip a row for every frequency cut known now.</summary>
    public void AddAllKnownCuts()
    {
        foreach (var period in Periods)
        {
            period.Frequency?.AddRows(period.Context.Pool.Frequency.SelectMany(cut => Problem.Contingencies.Select(trip => (cut, trip))));
        }
    }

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

        return [.. Periods.Select(period => Array.ConvertAll(period.Link.All(), variable => price[variable.Index]))];
    }

    /// <summary>A price of 0 for each variable of each period's link.</summary>
    public double[][] NoPrices() => Array.ConvertAll(Periods, period => new double[period.Link.All().Length]);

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

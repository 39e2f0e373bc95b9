using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Modelling;

/// <returns>The weight of one requirement's shortfall in one period; null where it may not fall short.</returns>
internal delegate double? SlackWeight(string kind, int period, double usualWeight);

/// <summary>Lets requirements fall short, to explain an impossible day. In an ordinary model every slack is 0.</summary>
internal sealed class Slacks(LinearModel model, bool elastic, SlackWeight? reweigh = null)
{
    // What gives way first has the least weight: reserves, then frequency, then the network, and the load last.
    public const double OperatingWeight = 1;
    public const double SecondaryWeight = 1.2;
    public const double FrequencyWeight = 5;
    public const double RuleWeight = 8;
    public const double StorageWeight = 10;
    public const double LineWeight = 20;
    public const double EnergyWeight = 200;

    private const double NoticeableMw = 1e-4;

    private readonly List<(Variable Variable, string Kind, int Period, string Resource)> slacks = [];
    private readonly List<(Variable Variable, int Period, double CostPerUnit, Action<Cost, double> Charge)> priced = [];

    public bool Elastic => elastic;

    /// <summary>Running costs only break ties when the aim is the least shortfall.</summary>
    public double CostWeight => elastic ? 1e-5 : 1;

    /// <summary>The same terms in another model.</summary>
    public Slacks For(LinearModel other) => new(other, elastic, reweigh);

    public Linear Allow(string kind, int period, double weight, string resource = "") => elastic ? Add(kind, period, weight, resource) : 0;

    public Variable Add(string kind, int period, double weight, string resource)
    {
        var cost = reweigh is null ? weight : reweigh(kind, period, weight);
        var variable = model.Continuous(0, cost is null ? 0 : double.PositiveInfinity, cost ?? 0);
        slacks.Add((variable, kind, period, resource));
        return variable;
    }

    /// <summary>A shortfall that the case allows at a price, in any model.</summary>
    /// <param name="period">In which it is paid for.</param>
    /// <param name="costPerUnit">For the whole period.</param>
    /// <param name="charge">Adds an amount to its part of a cost.</param>
    public Variable AllowAtPrice(int period, double costPerUnit, Action<Cost, double> charge)
    {
        var variable = model.Continuous(cost: CostWeight * costPerUnit);
        priced.Add((variable, period, costPerUnit, charge));
        return variable;
    }

    /// <summary>What those shortfalls cost in the first periods.</summary>
    public Cost PricedCost(Solution solution, int periodCount)
    {
        var cost = new Cost();
        foreach (var (variable, _, costPerUnit, charge) in priced.Where(slack => slack.Period < periodCount && slack.Variable.Index < solution.Values.Length))
        {
            var amount = costPerUnit * Math.Max(solution[variable], 0);
            charge(cost, amount);
            cost.Total += amount;
        }

        return cost;
    }

    public IEnumerable<Shortfall> Shortfalls(Solution solution) => slacks
        .Where(slack => slack.Variable.Index < solution.Values.Length && solution[slack.Variable] > NoticeableMw)
        .Select(slack => new Shortfall
        {
            Kind = slack.Kind,
            Period = slack.Period,
            Resource = slack.Resource,
            Mw = Math.Round(solution[slack.Variable], 4),
        })
        .OrderBy(shortfall => shortfall.Period);
}

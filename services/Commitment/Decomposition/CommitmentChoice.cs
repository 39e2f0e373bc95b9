using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>
/// Picks one of each period's commitments, under the rules on the units' states across periods and with their start-up costs.
/// It leaves out how ramps and storage tie the dispatches together, so its optimum is a bound, and the day's optimum where those do not bind.
/// </summary>
internal sealed class CommitmentChoice : IDisposable
{
    /// <summary>The best choice usually costs less than this share more than the LP.</summary>
    public const double UsualNearShare = 0.002;

    // Each round makes exact the costs that the LP's latest prices favour, and the prices soon settle.
    private const int MostRounds = 30;

    private readonly CommitmentProblem problem;
    private readonly PeriodCommitments[] periods;
    private readonly CouplingModel coupling;
    private readonly Variable[][] shares;
    private readonly Row[][] stateRows;
    private readonly IRelaxation relaxation;

    public CommitmentChoice(CommitmentProblem problem, PeriodCommitments[] periods)
    {
        (this.problem, this.periods, coupling) = (problem, periods, new CouplingModel(problem));
        (shares, stateRows) = AddChoices(coupling, Array.ConvertAll(periods, period => period.All));
        relaxation = problem.Solver.Relax(coupling.Model);
    }

    /// <summary>Solves the LP, until every commitment within this much of being chosen has its exact cost.</summary>
    public Solution Relax(double nearCost, CancellationToken cancellation)
    {
        var relaxed = relaxation.Solve(cancellation);
        for (var round = 0; round < MostRounds && relaxed.HasValues; round++)
        {
            var latest = relaxed;
            var changed = Workers.Map(periods.Length, problem.Threads, t => periods[t].CheckCheapest(Prices(latest, t), nearCost));
            if (changed.All(positions => positions.Count == 0))
            {
                break;
            }

            foreach (var (t, position) in changed.SelectMany((positions, t) => positions.Select(position => (t, position))))
            {
                var cost = periods[t].All[position].Cost;
                relaxation.SetCost(shares[t][position], double.IsFinite(cost) ? cost : 0);
                relaxation.SetBounds(shares[t][position], 0, double.IsFinite(cost) ? double.PositiveInfinity : 0);
            }

            relaxed = relaxation.Solve(cancellation);
        }

        return relaxed;
    }

    /// <summary>Solves the MILP over the commitments that are within this much of being chosen by the LP. Any other costs that much more than the LP.</summary>
    /// <returns>The states by period, or null if none were found, and a bound for the day.</returns>
    public (bool[][]? On, double Bound) Choose(Solution relaxed, double nearCost, MipOptions options, CancellationToken cancellation)
    {
        var near = new CouplingModel(problem);
        AddChoices(near, [.. periods.Select((period, t) => period.Cheapest(Prices(relaxed, t), nearCost))]);
        var chosen = problem.Solver.Solve(near.Model, options, cancellation);
        var on = chosen.HasValues ? Array.ConvertAll(near.On, states => Array.ConvertAll(states, state => chosen[state] > 0.5)) : null;
        return (on, Math.Max(relaxed.Objective, Math.Min(chosen.Bound, relaxed.Objective + nearCost)));
    }

    public void Dispose() => relaxation.Dispose();

    private static (Variable[][] Shares, Row[][] StateRows) AddChoices(CouplingModel coupling, List<PeriodCommitment>[] offered)
    {
        var model = coupling.Model;
        var shares = Array.ConvertAll(offered, ofPeriod => ofPeriod.Select(commitment => model.Continuous(cost: commitment.Cost)).ToArray());
        Array.ForEach(shares, ofPeriod => model.Require(Linear.Sum(ofPeriod).EqualTo(1)));
        Row StateRow(int t, int unit) => model.Require(Linear.Sum(shares[t].Where((_, position) => offered[t][position].On[unit])).EqualTo(coupling.On[t][unit]));
        return (shares, [.. coupling.On.Select((states, t) => states.Select((_, unit) => StateRow(t, unit)).ToArray())]);
    }

    private double[] Prices(Solution relaxed, int t) => Array.ConvertAll(stateRows[t], relaxed.Dual);
}

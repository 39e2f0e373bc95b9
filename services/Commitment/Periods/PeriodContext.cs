using Headroom.Commitment.Cuts;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Periods;

/// <summary>Where one period's rows go: into the whole day's model, or into a model of that period alone.</summary>
internal sealed record PeriodContext(CommitmentProblem Problem, int Index, LinearModel Model, Slacks Slacks)
{
    public Period Period => Problem.Day.Periods[Index];

    public CutPool Pool => Problem.Pools[Index];

    /// <summary>Turns a cost per hour into this period's term of the objective.</summary>
    public double Cost(double perHour) => Slacks.CostWeight * Problem.PeriodHours * perHour;

    /// <summary>A unit's on-or-off decision, with what its initial state, outages and must-run leave open.</summary>
    public static Variable NewOn(LinearModel model, Unit unit, int period) =>
        model.Add(new Column(unit.MustBeOn(period) ? 1 : 0, unit.MustBeOff(period) ? 0 : 1, 0, IsInteger: true));
}

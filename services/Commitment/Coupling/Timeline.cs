using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Coupling;

/// <summary>Whether each unit is on, starts or stops in each period. Arrays go by period, then by unit.</summary>
internal sealed class Timeline
{
    public Timeline(CommitmentProblem problem, LinearModel model, Slacks slacks)
    {
        (Problem, Model, Slacks) = (problem, model, slacks);
        On = ForEach((unit, t) => PeriodContext.NewOn(model, unit, t));
        Start = ForEach(NewTransition);
        Stop = ForEach(NewTransition);

        Variable[][] ForEach(Func<Unit, int, Variable> create) =>
            [.. Enumerable.Range(0, problem.PeriodCount).Select(t => Array.ConvertAll(problem.Units, unit => create(unit, t)))];

        // A unit with a free initial state is simply found on or off in the first period.
        Variable NewTransition(Unit unit, int t) => model.Add(new Column(0, t == 0 && unit.WasOn is null ? 0 : 1, 0, IsInteger: true));
    }

    public CommitmentProblem Problem { get; }

    public LinearModel Model { get; }

    public Slacks Slacks { get; }

    public Variable[][] On { get; }

    public Variable[][] Start { get; }

    public Variable[][] Stop { get; }

    /// <summary>Adds every rule that ties periods together.</summary>
    public void Couple(IReadOnlyList<PeriodLink> links)
    {
        foreach (var unit in Problem.Units)
        {
            StartupCosts.Add(this, unit);
            ChangeCosts.Add(this, unit);
            for (var t = 0; t < links.Count; t++)
            {
                MinimumTimes.Add(this, unit, t);
                TransitionLimits.Add(this, unit, t, links[t]);
                Ramps.Add(this, unit, t, links);
            }
        }

        for (var store = 0; store < links[0].Storage.Length; store++)
        {
            StorageCharge.Add(this, [.. links.Select(link => link.Storage[store])]);
        }
    }

    /// <summary>A shutdown in this period that the unit must ramp down to; 0 beyond the horizon or when capacity is lost.</summary>
    public Linear PlannedStop(Unit unit, int t) => t < On.Length && !unit.LosesCapacity(t) ? Stop[t][unit.Index] : 0;

    /// <summary>One amount if the unit starts in this period, another if this is its last, and the greater if both.</summary>
    public Linear AtTransition(Unit unit, int t, double atStart, double beforeStop) =>
        (atStart * Start[t][unit.Index])
        + ((unit.MinUpPeriods > 1 ? beforeStop : Math.Max(beforeStop - atStart, 0)) * PlannedStop(unit, t + 1));
}

using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>Whether a unit is on, starts or stops in each period. Arrays go by period.</summary>
internal sealed class UnitTimeline : ITimeline
{
    public UnitTimeline(Unit unit, LinearModel model, Slacks slacks)
    {
        (Unit, Model, Slacks) = (unit, model, slacks);
        var periods = Enumerable.Range(0, unit.Horizon.PeriodCount);
        Links = [.. periods.Select(t => UnitLink.Add(model, unit, t))];
        On = Array.ConvertAll(Links, link => link.On);
        Start = [.. periods.Select(t => Links[t].Start ?? UnitLink.NewTransition(model, unit, t))];
        Stop = [.. periods.Select(t => UnitLink.NewTransition(model, unit, t))];
    }

    public Unit Unit { get; }

    public LinearModel Model { get; }

    public Slacks Slacks { get; }

    public UnitLink[] Links { get; }

    public Variable[] On { get; }

    public Variable[] Start { get; }

    public Variable[] Stop { get; }

    public List<RampWaiver> Waivers { get; } = [];

    public IEnumerable<Variable> ImpliedIntegers => Start.Concat(Stop);

    public ILink LinkAt(int period) => Links[period];

    public ResourceTerms AddPeriod(PeriodScope scope) => UnitPeriod.Add(scope, Links[scope.Index], this);

    public void AddRules()
    {
        StartupCosts.Add(this);
        ChangeCosts.Add(this);
        for (var t = 0; t < Links.Length; t++)
        {
            MinimumTimes.Add(this, t);
            TransitionLimits.Add(this, t);
            Ramps.Add(this, t);
            StepLimitRows.Add(this, t);
        }
    }

    /// <summary>A shutdown in this period that the unit must ramp down to; 0 beyond the horizon or when capacity is lost.</summary>
    public Linear PlannedStop(int t) => t < On.Length && !Unit.LosesCapacity(t) ? Stop[t] : 0;

    /// <summary>One amount if the unit starts in this period, another if this is its last, and the greater if both.</summary>
    public Linear AtTransition(int t, double atStart, double beforeStop) =>
        (atStart * Start[t]) + ((Unit.MinUpPeriods > 1 ? beforeStop : Math.Max(beforeStop - atStart, 0)) * PlannedStop(t + 1));
}

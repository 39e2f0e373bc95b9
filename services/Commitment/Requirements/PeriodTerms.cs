using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Grid.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements;

/// <summary>What every resource offers in one period of one model. The requirements sum these terms, and never ask what gave them.</summary>
internal sealed class PeriodTerms
{
    // High enough for the least excess to come first, and low enough to keep the LP well scaled.
    private const double ExcessCostFactor = 1000;

    public PeriodTerms(CommitmentProblem problem, PeriodScope scope, ResourceTerms[] resources, Linear marginMw)
    {
        (Problem, Scope, Resources, MarginMw) = (problem, scope, resources, marginMw);
        OutputMw = Array.ConvertAll(resources, resource => resource.PowerMw);
        InertiaShare = [.. resources.Take(problem.Responders.Length).Select(resource => resource.Primary.InertiaShare)];
        ResponseMwPerHz = [.. resources.Take(problem.Responders.Length).Select(resource => resource.Primary.ResponseMwPerHz)];
        StoppedMwPerHz = [.. resources.Take(problem.Responders.Length).Select(resource => resource.Primary.StoppedMwPerHz)];
        PumpedMw = Array.Exists(problem.Responders, responder => responder.PumpTriggerHz is not null)
            ? [.. resources.Take(problem.Responders.Length).Select(resource => resource.RuleTerms.GetValueOrDefault("pumping"))]
            : [];
        Lifts = new LiftVariables(Model);
        var unservedCost = scope.Cost(problem.System.UnservedCostPerMwh);

        // Where no flow is limited, it does not matter which buses go unserved.
        var isByBus = problem is { System: { HasUnservedCostPerMwh: true, UnservedByBus: true }, Lines.HasLimits: true };
        UnservedAtBuses = [.. (isByBus ? scope.Buses : []).Index()
            .Where(bus => bus.Item.LoadShare * scope.Period.LoadMw > 0)
            .Select(bus => (bus.Index, Model.Continuous(0, bus.Item.LoadShare * scope.Period.LoadMw, unservedCost)))];
        SpreadUnservedMw = problem.System.HasUnservedCostPerMwh && !isByBus ? Model.Continuous(0, scope.Period.LoadMw, unservedCost) : (Linear)0;
        UnservedMw = SpreadUnservedMw + Linear.Sum(UnservedAtBuses.Select(bus => bus.Mw));
        var costPerMwh = Math.Max(problem.Units.Select(unit => unit.FullLoadCostPerMwh).DefaultIfEmpty().Average(), 1);
        CutExcessMw = Model.Continuous(0, 0, ExcessCostFactor * problem.PeriodHours * costPerMwh);
    }

    public CommitmentProblem Problem { get; }

    public PeriodScope Scope { get; }

    public int Index => Scope.Index;

    public LinearModel Model => Scope.Model;

    public Slacks Slacks => Scope.Slacks;

    public ResourceTerms[] Resources { get; }

    /// <summary>By resource.</summary>
    public Linear[] OutputMw { get; }

    /// <summary>By responder.</summary>
    public Linear[] InertiaShare { get; }

    /// <summary>By responder.</summary>
    public Linear[] ResponseMwPerHz { get; }

    /// <summary>By responder and stop.</summary>
    public Variable[][] StoppedMwPerHz { get; }

    /// <summary>By responder. Empty unless a pump has a trigger.</summary>
    public Linear[] PumpedMw { get; }

    /// <summary>0 unless the case gives it a price.</summary>
    public Linear UnservedMw { get; }

    /// <summary>The part of that which is spread over the buses as the load is.</summary>
    public Linear SpreadUnservedMw { get; }

    /// <summary>The rest of it, by the bus's index.</summary>
    public (int Bus, Variable Mw)[] UnservedAtBuses { get; }

    /// <summary>Without the network's shunts.</summary>
    public Linear ServedLoadMw => Scope.Period.LoadMw - UnservedMw;

    /// <summary>Load that is not served does not damp the frequency.</summary>
    public Linear LoadDampingMwPerHz => Problem.LoadDampingMwPerHz(Index) - (Problem.System.Frequency.DampingMwPerHz(loadMw: 1) * UnservedMw);

    /// <summary>How far every loss must stay below its limits.</summary>
    public Linear MarginMw { get; }

    public LiftVariables Lifts { get; }

    /// <summary>Loosens every cut that rests on a tangent. It is 0 except while an infeasible relaxation is examined.</summary>
    public Variable CutExcessMw { get; }

    /// <summary>The supply that a trip takes away, or for a rise the demand. It is below 0 where the trip acts the other way.</summary>
    public Linear LossMw(Contingency trip)
    {
        if (trip.StatedMw is { } statedMw)
        {
            return statedMw;
        }

        var lostLoadMw = (trip.LostLoadShare(Index) * ServedLoadMw) + trip.LostShuntMw;
        return trip.Sign * (Linear.Sum(trip.Resources.Select(resource => OutputMw[resource])) - lostLoadMw);
    }
}

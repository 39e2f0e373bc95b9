using Headroom.Commitment.Coupling;
using Headroom.Commitment.Cuts;
using Headroom.Commitment.Frequency;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Periods;

/// <summary>One period's variables, and every rule that stays within the period.</summary>
internal sealed class PeriodModel
{
    private readonly List<StorageLink> storage = [];
    private readonly Variable[] costed;

    /// <param name="context">The period.</param>
    /// <param name="timeline">Null for a period on its own.</param>
    /// <param name="marginMw">How far every loss must stay below its limits.</param>
    public PeriodModel(PeriodContext context, Timeline? timeline, Linear marginMw)
    {
        var (problem, index, model, slacks) = Context = context;
        On = timeline?.On[index] ?? [.. problem.Units.Select(unit => PeriodContext.NewOn(model, unit, index))];
        Lifts = new LiftVariables(model);
        var firstOwn = model.Columns.Length;
        Variable[] aboveMinMw = [.. problem.Units.Select(unit => model.Continuous(0, unit.RoomMw(index)))];
        GeneratorMw = [.. problem.Units.Select(unit => (unit.Generator.MinMw * On[unit.Index]) + aboveMinMw[unit.Index])];
        Primary = new PrimaryControl(context, On, GeneratorMw, withBinaries: timeline is not null);
        Up = new Reserves(context, Direction.Up, On);
        Down = new Reserves(context, Direction.Down, On);
        Array.ForEach(problem.Units, unit => AddGenerator(unit, aboveMinMw[unit.Index], timeline));
        Linear[] flexibleMw = [.. problem.System.Flexible.Select((resource, position) => AddFlexible(resource, On.Length + position))];
        Linear[] plantMw = [.. problem.System.Plants.Select((_, position) => AddPlant(position, On.Length + flexibleMw.Length + position))];
        OutputMw = [.. GeneratorMw, .. flexibleMw, .. plantMw];
        Link = new PeriodLink(On, aboveMinMw, Up.UsingRamp, [.. storage]);

        // Supply equals demand, summed over the buses (25).
        var shedMw = slacks.Allow("energy", index, Slacks.EnergyWeight);
        var surplusMw = slacks.Allow("surplus", index, Slacks.EnergyWeight);
        ServedLoadMw = context.Period.LoadMw - shedMw + surplusMw;
        BalanceRow = model.Require(Linear.Sum(OutputMw).EqualTo(problem.DemandMw(index) - shedMw + surplusMw));

        CutExcessMw = model.Continuous(0, 0, LiveRelaxation.ExcessCostPerMw(problem));
        Frequency = problem.Simulator is null ? null : new FrequencyRows(this, marginMw);
        Lines = problem.Lines is null ? null : new LineRows(this, problem.Lines);
        var holdsTripFlows = Frequency is not null && problem.System.Network?.HasGeneratorOutageRatingFactor == true && !problem.UsesValidCutsOnly;
        TripFlows = holdsTripFlows ? new TripFlowRows(this, marginMw) : null;
        costed = [.. On, .. Enumerable.Range(firstOwn, model.Columns.Length - firstOwn).Select(column => new Variable(column))];
    }

    public PeriodContext Context { get; }

    public Variable[] On { get; }

    public Linear[] GeneratorMw { get; }

    /// <summary>Generators, flexible resources and plants.</summary>
    public Linear[] OutputMw { get; }

    /// <summary>Without the network's shunts.</summary>
    public Linear ServedLoadMw { get; }

    /// <summary>Loosens every cut that rests on a tangent. It is 0 except while an infeasible relaxation is examined.</summary>
    public Variable CutExcessMw { get; }

    /// <summary>For each store: 1 if it may discharge, 0 if it may charge.</summary>
    public List<Variable> Discharging { get; } = [];

    public PrimaryControl Primary { get; }

    public Reserves Up { get; }

    public Reserves Down { get; }

    public PeriodLink Link { get; }

    public Row BalanceRow { get; }

    public LiftVariables Lifts { get; }

    public FrequencyRows? Frequency { get; }

    public LineRows? Lines { get; }

    public TripFlowRows? TripFlows { get; }

    public bool HasTangents => Frequency?.NadirRowCount > 0 || TripFlows?.Rows.Count > 0;

    /// <summary>Without start-ups.</summary>
    public double Cost(Solution solution) => costed.Sum(variable => Context.Model[variable].Cost * solution[variable]);

    /// <summary>The supply that a trip takes away, or for a rise the demand. It is below 0 where the trip acts the other way.</summary>
    public Linear LossMw(Contingency trip)
    {
        if (trip.StatedMw is { } statedMw)
        {
            return statedMw;
        }

        var lostLoadMw = (trip.LostLoadShare * Context.Period.LoadMw) + trip.LostShuntMw;
        return trip.Sign * (Linear.Sum(trip.Resources.Select(resource => OutputMw[resource])) - lostLoadMw);
    }

    /// <summary>Adds the rows of line limits and pooled cuts that a solution violates, and says whether there were any.</summary>
    public bool SeparateKnown(Solution solution)
    {
        var anyLine = Lines?.SeparateKnown(solution) ?? false;
        var anyFrequency = Frequency?.AddRows(new PoolSeparation(this, solution).Violated()) ?? false;
        var anyTripFlow = TripFlows?.SeparateKnown(solution) ?? false;
        return anyLine || anyFrequency || anyTripFlow;
    }

    /// <summary>Checks every trip against the full simulator and the power flow, and cuts off what fails.</summary>
    public Separation SeparateExactly(Solution solution, double toleranceMw) => Separate(solution, toleranceMw, isFinal: true);

    /// <summary>The same with the quick simulator, and for the nadir only the largest losses.</summary>
    public Separation SeparateLargeTrips(Solution solution, double toleranceMw) => Separate(solution, toleranceMw, isFinal: false);

    /// <summary>
    /// That, with a tolerance that suits a search, whose result is made exactly secure afterwards. Learned planes, where they
    /// are the rule, meet the simulator only in a whole day's schedule.
    /// </summary>
    public Separation SeparateForSearch(Solution solution)
    {
        var toleranceMw = NadirSeparation.SearchToleranceMw(this, solution);
        return Context.Problem.ObeysPlanes ? TripFlowSeparation.Run(this, solution, toleranceMw) : SeparateLargeTrips(solution, toleranceMw);
    }

    /// <summary>Adds the rows that bind, or nearly do, in a solution of another model of this period.</summary>
    public void AddNearlyBindingRows(PeriodModel other, Solution solution)
    {
        Lines?.AddRows(other.Lines!.NearlyBinding(solution));
        Frequency?.AddRows(new PoolSeparation(other, solution).NearlyBinding());
        TripFlows?.AddRows(other.TripFlows!.NearlyBinding(solution));
    }

    /// <summary>Brings the model up to date with lifts, which any model of this period may have made.</summary>
    public void FollowLifts() => Lifts.Follow();

    private Separation Separate(Solution solution, double toleranceMw, bool isFinal)
    {
        var nadir = NadirSeparation.Run(this, solution, toleranceMw, isFinal);
        var steady = SteadySeparation.Run(this, solution, toleranceMw);
        var flows = TripFlowSeparation.Run(this, solution, toleranceMw);
        return nadir.And(steady).And(flows);
    }

    // The three reserve products share a resource's room (35).
    private Linear HeldUpMw(int responder) => Primary.UpMw[responder] + Up.SecondaryMw[responder] + Up.OperatingMw[responder];

    private Linear HeldDownMw(int responder) => Primary.DownMw[responder] + Down.SecondaryMw[responder] + Down.OperatingMw[responder];

    // Output plus upward reserve stays within what is available, and output less downward reserve at or above the minimum (31)-(32).
    private void AddGenerator(Unit unit, Variable aboveMinMw, Timeline? timeline)
    {
        var (model, on) = (Context.Model, On[unit.Index]);
        var (upMw, downMw) = (HeldUpMw(unit.Index), HeldDownMw(unit.Index));
        var coveredByTransitionLimits = timeline is not null && upMw.Terms.Length == (Up.UsingRamp.Length > 0 ? 1 : 0);
        if (!coveredByTransitionLimits || !TransitionLimits.Bind(unit, Context.Index, Context.Problem.PeriodCount))
        {
            model.Require(aboveMinMw + upMw <= unit.RoomMw(Context.Index) * on);
        }

        if (!downMw.Terms.IsEmpty)
        {
            model.Require(aboveMinMw >= downMw);
        }

        GenerationCost.Add(Context, unit, on, aboveMinMw, timeline);
    }

    private Linear AddFlexible(FlexibleResource resource, int responder)
    {
        var model = Context.Model;
        var (upMw, downMw) = (HeldUpMw(responder), HeldDownMw(responder));
        Linear powerMw = resource.BaseMw;
        if (resource.Storage is not null)
        {
            var (mostChargeMw, mostDischargeMw) = (Math.Max(-resource.MinMw, 0), Math.Max(resource.MaxMw, 0));
            var chargeMw = model.Continuous(0, mostChargeMw);
            var dischargeMw = model.Continuous(0, mostDischargeMw, Context.Cost(resource.Storage.CycleCostPerMwh));
            var discharging = model.Binary();

            // Charging and discharging at once would burn energy that the net power does not show.
            model.Require(dischargeMw <= mostDischargeMw * discharging);
            model.Require(chargeMw <= mostChargeMw * (1 - discharging));
            Discharging.Add(discharging);
            var rangeMw = resource.MaxMw - resource.MinMw;
            storage.Add(new StorageLink(resource, chargeMw, dischargeMw, model.Define(upMw, 0, rangeMw), model.Define(downMw, 0, rangeMw)));
            powerMw = dischargeMw - chargeMw;
        }

        model.Require(powerMw + upMw <= resource.MaxMw);
        model.Require(powerMw - downMw >= resource.MinMw);
        return powerMw;
    }

    // A plant holds upward reserve only by being curtailed.
    private Linear AddPlant(int plant, int responder)
    {
        var (leastMw, availableMw) = (Context.Period.PlantMinMw.ElementAtOrDefault(plant), Context.Period.PlantAvailableMw[plant]);
        var powerMw = Context.Model.Continuous(leastMw, availableMw);
        if (Context.Problem.Responders.ElementAtOrDefault(responder) is { HoldsReserve: true })
        {
            Context.Model.Require(powerMw + HeldUpMw(responder) <= availableMw);
            Context.Model.Require(powerMw - HeldDownMw(responder) >= leastMw);
        }

        return powerMw;
    }
}

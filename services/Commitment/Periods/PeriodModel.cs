using Headroom.Commitment.Coupling;
using Headroom.Commitment.Frequency;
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
        var period = context.Period;
        On = timeline?.On[index] ?? [.. problem.Units.Select(unit => PeriodContext.NewOn(model, unit, index))];
        var firstOwn = model.Columns.Length;
        Variable[] aboveMinMw = [.. problem.Units.Select(unit => model.Continuous(0, unit.RoomMw(index)))];
        Gains = new DroopGains(context, On, withBinaries: timeline is not null);
        Up = new Reserves(context, Direction.Up, On);
        Down = new Reserves(context, Direction.Down, On);
        GeneratorMw = [.. problem.Units.Select(unit => AddGenerator(unit, aboveMinMw[unit.Index], timeline))];
        FlexibleMw = [.. problem.System.Flexible.Select((resource, position) => AddFlexible(resource, On.Length + position))];
        PlantMw = [.. period.PlantAvailableMw.Select((availableMw, plant) => model.Continuous(period.PlantMinMw.ElementAtOrDefault(plant), availableMw))];
        Link = new PeriodLink(On, aboveMinMw, Up.UsingRamp, [.. storage]);

        // (25), summed over the buses.
        ServedMw = period.LoadMw - slacks.Allow("energy", index, Slacks.EnergyWeight) + slacks.Allow("surplus", index, Slacks.EnergyWeight);
        BalanceRow = model.Require((Linear.Sum(GeneratorMw) + Linear.Sum(FlexibleMw) + Linear.Sum(PlantMw)).EqualTo(ServedMw));
        Frequency = problem.Simulator is null ? null : new FrequencyRows(this, marginMw);
        Lines = problem.Lines is null ? null : new LineRows(this, problem.Lines);
        costed = [.. On, .. Enumerable.Range(firstOwn, model.Columns.Length - firstOwn).Select(column => new Variable(column))];
    }

    public PeriodContext Context { get; }

    public Variable[] On { get; }

    public Linear[] GeneratorMw { get; }

    public Linear[] FlexibleMw { get; }

    public Variable[] PlantMw { get; }

    public Linear ServedMw { get; }

    /// <summary>For each store: 1 if it may discharge, 0 if it may charge.</summary>
    public List<Variable> Discharging { get; } = [];

    public DroopGains Gains { get; }

    public Reserves Up { get; }

    public Reserves Down { get; }

    public PeriodLink Link { get; }

    public Row BalanceRow { get; }

    public FrequencyRows? Frequency { get; }

    public LineRows? Lines { get; }

    /// <summary>Without start-ups.</summary>
    public double Cost(Solution solution) => costed.Sum(variable => Context.Model[variable].Cost * solution[variable]);

    /// <summary>Adds the rows of known limits that a solution breaks, and says whether there were any.</summary>
    public bool SeparateKnown(Solution solution) => (Lines?.SeparateKnown(solution) ?? false) | (Frequency?.SeparateKnown(solution) ?? false);

    /// <summary>Adds the rows that bind, or nearly do, in a solution of another model of this period.</summary>
    public void AddNearlyBindingRows(PeriodModel other, Solution solution)
    {
        Lines?.AddRows(other.Lines!.Near(solution));
        Frequency?.AddRows(other.Frequency!.Near(solution));
    }

    // (35): the three products share a resource's room.
    private Linear HeldMw(Reserves reserves, int responder) =>
        Gains.PrimaryMw[responder] + reserves.SecondaryMw[responder] + reserves.OperatingMw[responder];

    // (31) and (32).
    private Linear AddGenerator(Unit unit, Variable aboveMinMw, Timeline? timeline)
    {
        var (model, on) = (Context.Model, On[unit.Index]);
        var (upMw, downMw) = (HeldMw(Up, unit.Index), HeldMw(Down, unit.Index));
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
        return (unit.Generator.MinMw * on) + aboveMinMw;
    }

    private Linear AddFlexible(FlexibleResource resource, int responder)
    {
        var model = Context.Model;
        var (upMw, downMw) = (HeldMw(Up, responder), HeldMw(Down, responder));
        Linear powerMw = resource.BaseMw;
        if (resource.Storage is not null)
        {
            var (mostChargeMw, mostDischargeMw) = (Math.Max(-resource.MinMw, 0), Math.Max(resource.MaxMw, 0));
            var (chargeMw, dischargeMw, discharging) = (model.Continuous(0, mostChargeMw), model.Continuous(0, mostDischargeMw), model.Binary());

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
}

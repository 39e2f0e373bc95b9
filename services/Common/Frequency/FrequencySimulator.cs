using Headroom.Grid.Frequency.Nonlinear;
using Headroom.Grid.Frequency.Reheat;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>The full-order model of one common frequency after a sudden loss. Immutable and thread-safe.</summary>
public sealed class FrequencySimulator
{
    private readonly Fleet fleet;
    private readonly NonlinearSimulator nonlinear;
    private readonly ISimulator simulator;

    public FrequencySimulator(PowerSystem system)
    {
        fleet = new Fleet(system.Frequency is null ? throw new ArgumentException("The system has no frequency limits.", nameof(system)) : system);
        nonlinear = new NonlinearSimulator(fleet, Watch.UntilSettled);
        simulator = fleet.IsLinear ? new ReheatSimulator(system) : nonlinear;
        ForSearch = fleet.IsLinear ? this : new FrequencySimulator(fleet);
    }

    private FrequencySimulator(Fleet fleet)
    {
        this.fleet = fleet;
        simulator = nonlinear = new NonlinearSimulator(fleet, Watch.FirstSwing);
        ForSearch = this;
    }

    /// <summary>
    /// Whether every responder is a reheat unit or a converter with droop, and all share one deadband and never saturate, under limits that
    /// are the same both ways and have no window or shedding. A swing then grows in step with its loss, and operating points play no part.
    /// </summary>
    public bool IsLinear => fleet.IsLinear;

    /// <summary>
    /// The same model, followed only to its first nadir and with MTDP to about 0.01 %. It is several times faster, and misses a
    /// deeper second swing, so it suits a search but no verdict.
    /// </summary>
    public FrequencySimulator ForSearch { get; }

    /// <summary>Whether some response or shedding fires whole. A smaller loss may then be the worse one, by firing less or by being overwhelmed.</summary>
    internal bool HasTriggers => fleet.Triggers.Any(trigger => trigger.Acts);

    /// <summary>The greatest deviation over all time. Infinite without inertia, with nothing to stop the fall, or if the loop is unstable.</summary>
    public double[] NadirDeviationsHz(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(lossesMw.Count, states.Count);
        return simulator.NadirDeviationsHz(states, lossesMw);
    }

    /// <summary>The maximum tolerable disturbance power: the loss at which the nadir deviation reaches its limit.</summary>
    public double[] MtdpMw(IReadOnlyList<FleetState> states) => simulator.MtdpMw(states);

    /// <summary>
    /// The tangent plane of MTDP. Where there is none (no inertia, no stiffness, an unstable loop), it is that of a nearby
    /// state with more inertia or damping: it then lies above the MTDP of the state itself.
    /// </summary>
    public MtdpPlane Tangent(FleetState state) => simulator.Tangent(state);

    /// <summary>The deviation against time, for charts. Empty where nothing holds the frequency at all.</summary>
    public IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, double lossMw, double durationS = 30) =>
        simulator.Curve(state, lossMw, durationS);

    /// <summary>Where the frequency settles, with each governor within its limits and with the triggered response that really fires.</summary>
    public SteadyState Settle(FleetState state, double lossMw) => nonlinear.Settle(state, lossMw);

    /// <summary>All that is limited after each loss.</summary>
    internal Excursion[] Simulate(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw)
    {
        if (!IsLinear)
        {
            return nonlinear.Simulate(states, lossesMw);
        }

        Excursion Of(double nadirHz, int i) =>
            new(fleet.Limits.FirstRocofHzPerS(states[i].StoredEnergyMws, lossesMw[i]), nadirHz, ReboundHz: 0, Settle(states[i], lossesMw[i]).DeviationHz, ShedMw: 0);
        return [.. NadirDeviationsHz(states, lossesMw).Select((nadirHz, i) => lossesMw[i] <= 0 ? default : Of(nadirHz, i))];
    }

    /// <summary>What else may follow a loss, where a trigger only just fires, or only just fails to. Nearly always there is nothing.</summary>
    internal IEnumerable<Excursion> NearMisses(FleetState state, double lossMw) => nonlinear.NearMisses(state, lossMw);

    /// <summary>The frequency and every response against time, after losses that may come one after another.</summary>
    /// <param name="state">What holds the frequency before any of them takes its stored energy away.</param>
    /// <param name="losses">Positive in the state's direction.</param>
    /// <param name="durationS">From time 0.</param>
    /// <param name="startHz">The deviation at which the system is in balance at first.</param>
    internal Trace Trace(FleetState state, IReadOnlyList<TimedLoss> losses, double durationS, double startHz = 0) =>
        new Tracer(fleet, state, losses).Run(durationS, startHz);

    /// <summary>The share of a limit that each loss takes. A stage that a schedule must keep clear of does not act here.</summary>
    internal double[] Uses(SwingLimit limit, IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw) => IsLinear && limit == SwingLimit.Nadir
        ? Array.ConvertAll(NadirDeviationsHz(states, lossesMw), nadirHz => nadirHz / fleet.Limits.MaxNadirDeviationHz)
        : nonlinear.Uses(limit, states, lossesMw);

    /// <summary>The loss at which each state just reaches a limit.</summary>
    /// <param name="limit">Any but the rebound, which a smaller loss may make worse.</param>
    /// <param name="states">The survivors.</param>
    /// <param name="failingMw">Losses that are known to fail, if any. The answers lie below them.</param>
    internal double[] ToleratedMw(SwingLimit limit, IReadOnlyList<FleetState> states, IReadOnlyList<double>? failingMw = null) =>
        limit == SwingLimit.Rocof && fleet.Limits.RocofWindowS == 0 ? [.. states.Select(state => fleet.Limits.InertialMw(state.StoredEnergyMws))]
        : IsLinear && limit == SwingLimit.Nadir ? MtdpMw(states)
        : nonlinear.ToleratedMw(limit, states, failingMw);

    /// <summary>The tangent to <see cref="ToleratedMw"/>. For the rebound, it is the room that the failing loss leaves, which must not be below 0.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="state">The survivors.</param>
    /// <param name="stopsHz">Where response saturates: by responder, the deviations beyond its deadband at which its response may stop.</param>
    /// <param name="failingMw">A loss that is known to fail.</param>
    internal Linearisation Linearise(SwingLimit limit, FleetState state, double[][]? stopsHz, double failingMw = double.PositiveInfinity) =>
        IsLinear && limit == SwingLimit.Nadir ? new Linearisation(Tangent(state)) : nonlinear.Linearise(limit, state, stopsHz, failingMw);

    /// <summary>As <see cref="Settle"/>, with what each responder would give at the steady limit of the side on which frequency settles.</summary>
    internal SteadyState SettleAtLimit(FleetState state, double lossMw, double doubts = 0) => nonlinear.Settle(
        state, lossMw, settledHz => settledHz < 0 ? -fleet.Limits.SteadyLimitHz(!state.Rise) : fleet.Limits.SteadyLimitHz(state.Rise), doubts);

    /// <summary>The same for every way in which a schedule must allow for the triggers to fire: as they are set, reluctantly and eagerly.</summary>
    internal IEnumerable<SteadyState> SettlingsAtLimit(FleetState state, double lossMw)
    {
        // What an eager trigger does not fire, no other does.
        var eager = SettleAtLimit(state, lossMw, -Trigger.PlannedDoubts);
        double[] doubts = HasTriggers && eager.HasFired ? [0, Trigger.PlannedDoubts] : [];
        return doubts.Select(each => SettleAtLimit(state, lossMw, each)).Append(eager);
    }

    /// <summary>The deviation against time when the loss itself varies with time, as a recording gives it.</summary>
    internal IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, Func<double, double> lossMwAt, double durationS) =>
        nonlinear.Curve(state, lossMwAt, durationS);

    /// <summary>
    /// What a responder gives at these times after a step in frequency, as a share of its response times that step. It is taken at
    /// a typical operating point and a gain of 1, and describes any model.
    /// </summary>
    internal double[] StepResponse(int responder, double fallHz, IReadOnlyList<double> timesS) => fleet.StepResponse(responder, fallHz, timesS);
}

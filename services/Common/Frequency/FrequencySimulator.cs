using Headroom.Grid.Frequency.Nonlinear;
using Headroom.Grid.Frequency.Reheat;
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

    /// <summary>Whether every responder is a reheat unit or a converter with droop, so that operating points play no part.</summary>
    public bool IsLinear => fleet.IsLinear;

    /// <summary>
    /// The same model, followed only to its first nadir and with MTDP to about 0.01 %. It is several times faster, and misses a
    /// deeper second swing, so it suits a search but no verdict.
    /// </summary>
    public FrequencySimulator ForSearch { get; }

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

    /// <summary>The deviation against time when the loss itself varies with time, as a recording gives it.</summary>
    internal IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, Func<double, double> lossMwAt, double durationS) =>
        nonlinear.Curve(state, lossMwAt, durationS);

    /// <summary>
    /// What a responder gives at these times after a step in frequency, as a share of its response times that step. It is taken at
    /// a typical operating point and a gain of 1, and describes any model.
    /// </summary>
    internal double[] StepResponse(int responder, double fallHz, IReadOnlyList<double> timesS) => fleet.StepResponse(responder, fallHz, timesS);
}

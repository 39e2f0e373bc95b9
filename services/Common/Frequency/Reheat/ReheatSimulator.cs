using Headroom.V1;

namespace Headroom.Grid.Frequency.Reheat;

/// <summary>
/// The exact solution for a fleet of reheat units and converters, which have no limits.
/// Until the deviation leaves the deadband only the load answers. From then on, the deviation beyond the deadband is
/// in proportion to the loss less that answer, unless it swings back in.
/// </summary>
internal sealed class ReheatSimulator : ISimulator
{
    private const int MostDeadbandRounds = 40;
    private const double MtdpPrecision = 1e-10;
    private const double GradientStep = 1e-6;

    private readonly FrequencyLimits limits;
    private readonly FleetDynamics fleet;
    private readonly LoopStability stability;

    public ReheatSimulator(PowerSystem system)
    {
        limits = system.Frequency.Clone();
        fleet = new FleetDynamics(system);
        stability = new LoopStability(fleet.Kinds);
    }

    public double[] NadirDeviationsHz(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw)
    {
        var nadirs = new double[states.Count];
        var simulated = new List<int>(states.Count);
        var swings = new List<Swing>(states.Count);
        for (var i = 0; i < states.Count; i++)
        {
            var excessMw = ExcessMw(states[i], lossesMw[i]);
            if (lossesMw[i] <= 0)
            {
                nadirs[i] = 0;
            }
            else if (fleet.SwingOf(states[i]) is not { } swing || !double.IsFinite(excessMw) || (excessMw > 0 && !stability.IsStable(swing)))
            {
                nadirs[i] = double.PositiveInfinity;
            }
            else if (excessMw <= 0)
            {
                nadirs[i] = lossesMw[i] / states[i].DampingMwPerHz;
            }
            else
            {
                simulated.Add(i);
                swings.Add(WithDeadband(swing, excessMw));
            }
        }

        var peaks = PeakSearch.Find(fleet, swings);
        foreach (var (k, i) in simulated.Index())
        {
            nadirs[i] = limits.DeadbandHz + (peaks[k].Height * ExcessMw(states[i], lossesMw[i]) / swings[k].StiffnessMwPerHz);
        }

        return nadirs;
    }

    public double[] MtdpMw(IReadOnlyList<FleetState> states) => MtdpMw(states, stepLevel: null);

    public MtdpPlane Tangent(FleetState state)
    {
        var anchor = RegularState.Near(state, limits.NominalHz, near => fleet.SwingOf(near) is { } tried && stability.IsStable(tried));
        var swing = fleet.SwingOf(anchor)!.Value;
        var energyStep = GradientStep * anchor.StoredEnergyMws;
        var stiffnessStep = GradientStep * swing.StiffnessMwPerHz;
        var probes = Enumerable.Range(0, fleet.Kinds.Count + 3).Select(_ => anchor.Clone()).ToArray();
        probes[1].StoredEnergyMws += energyStep;
        probes[2].DampingMwPerHz += stiffnessStep;
        for (var kind = 0; kind < fleet.Kinds.Count; kind++)
        {
            probes[3 + kind].ResponseMwPerHz[Array.IndexOf(fleet.KindOfResource, kind)] += stiffnessStep;
        }

        var mtdp = MtdpMw(probes, swing.StepLevel);
        var plane = new MtdpPlane
        {
            PerStoredEnergy = (mtdp[1] - mtdp[0]) / energyStep,
            PerDamping = (mtdp[2] - mtdp[0]) / stiffnessStep,
            PerResponse = { fleet.KindOfResource.Select(kind => (mtdp[3 + kind] - mtdp[0]) / stiffnessStep) },
            Anchor = anchor,
        };

        // MTDP is homogeneous, so the plane through the origin touches it; this removes the differences' rounding.
        var heightMw = plane.At(anchor);
        return heightMw > 0 ? plane.Scaled(mtdp[0] / heightMw) : plane;
    }

    public IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, double lossMw, double durationS)
    {
        const int SampleLevel = -4;
        const int FinestLevel = -12;
        if (fleet.SwingOf(state) is not { } swing || !double.IsFinite(lossMw))
        {
            return [];
        }

        var inertia = swing.InertiaS * swing.StiffnessMwPerHz;
        var damping = swing.Damping * swing.StiffnessMwPerHz;
        var excessMw = ExcessMw(state, lossMw);
        var sampleS = Math.ScaleB(1, SampleLevel);
        var leavesDeadbandS = excessMw <= 0 ? double.PositiveInfinity
            : damping > 0 ? inertia / damping * Math.Log(lossMw / excessMw)
            : inertia * limits.DeadbandHz / lossMw;
        var curve = new List<(double, double)>();
        for (var timeS = 0.0; timeS < leavesDeadbandS && timeS <= durationS; timeS += sampleS)
        {
            curve.Add((timeS, damping > 0 ? lossMw / damping * (1 - Math.Exp(-damping * timeS / inertia)) : lossMw * timeS / inertia));
        }

        var level = Math.Clamp(swing.StepLevel, FinestLevel, SampleLevel) - 2;
        var lanes = new SwingLanes(fleet, [WithDeadband(swing, excessMw) with { StepLevel = level }]);
        for (var timeS = leavesDeadbandS; timeS <= durationS && double.IsFinite(lanes.Deviation[0]); timeS += sampleS)
        {
            curve.Add((timeS, limits.DeadbandHz + (lanes.Deviation[0] * excessMw / swing.StiffnessMwPerHz)));
            for (var step = 0; step < 1 << (SampleLevel - level); step++)
            {
                lanes.Step();
            }
        }

        return curve;
    }

    /// <param name="states">The survivors.</param>
    /// <param name="stepLevel">Set for neighbours of a stable state, whose differences must not see a change of step or verdict.</param>
    private double[] MtdpMw(IReadOnlyList<FleetState> states, int? stepLevel)
    {
        var roomHz = limits.MaxNadirDeviationHz - limits.DeadbandHz;
        var mtdp = new double[states.Count];
        var open = new List<(int Index, Swing Swing, double ExcessMw)>(states.Count);
        for (var i = 0; i < states.Count; i++)
        {
            if (fleet.SwingOf(states[i]) is { } swing)
            {
                mtdp[i] = Math.Max(states[i].DampingMwPerHz, 0) * Math.Min(limits.DeadbandHz, limits.MaxNadirDeviationHz);
                if (roomHz > 0 && (stepLevel is not null || stability.IsStable(swing)))
                {
                    open.Add((i, swing with { StepLevel = stepLevel ?? swing.StepLevel }, 0));
                }
            }
        }

        for (var round = 1; open.Count > 0; round++)
        {
            var peaks = PeakSearch.Find(fleet, open.ConvertAll(item => item.Swing));
            var unsettled = new List<(int, Swing, double)>();
            foreach (var (k, (i, swing, previousMw)) in open.Index())
            {
                var excessMw = roomHz * swing.StiffnessMwPerHz / peaks[k].Height;
                if (peaks[k].SwungBack && Math.Abs(excessMw - previousMw) > MtdpPrecision * excessMw && round < MostDeadbandRounds)
                {
                    unsettled.Add((i, WithDeadband(swing, excessMw), excessMw));
                }
                else
                {
                    mtdp[i] += excessMw;
                }
            }

            open = unsettled;
        }

        return mtdp;
    }

    private double ExcessMw(FleetState state, double lossMw) => lossMw - (Math.Max(state.DampingMwPerHz, 0) * limits.DeadbandHz);

    private Swing WithDeadband(Swing swing, double excessMw) =>
        swing with { DeadbandWidth = 2 * limits.DeadbandHz * swing.StiffnessMwPerHz / excessMw };
}

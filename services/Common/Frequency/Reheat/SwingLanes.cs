using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace Headroom.Grid.Frequency.Reheat;

/// <summary>
/// Steps several swings at once, one in each SIMD lane. Over a step the deviation is the cubic through its value and slope
/// at both ends, and the swing equation holds at the end and in the integral: implicit, and of fourth order.
/// </summary>
internal sealed class SwingLanes
{
    private readonly FleetDynamics fleet;
    private readonly Lanes inertia;
    private readonly Lanes damping;
    private readonly Lanes deadbandWidth;
    private readonly Kind[] kinds;
    private LagStep[] steps = [];
    private InputWeights answerWeights;
    private InputWeights integralWeights;
    private Lanes input;
    private Lanes inputSlope;

    /// <param name="fleet">The dynamics that the swings' responses refer to.</param>
    /// <param name="swings">At most one for each lane, all of one step level. The last fills any spare lanes.</param>
    public SwingLanes(FleetDynamics fleet, ReadOnlySpan<Swing> swings)
    {
        this.fleet = fleet;
        kinds = new Kind[fleet.Kinds.Count];
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var swing = swings[Math.Min(lane, swings.Length - 1)];
            inertia = inertia.WithElement(lane, swing.InertiaS);
            damping = damping.WithElement(lane, swing.Damping);
            deadbandWidth = deadbandWidth.WithElement(lane, swing.DeadbandWidth);
            for (var kind = 0; kind < kinds.Length; kind++)
            {
                kinds[kind].Response = kinds[kind].Response.WithElement(lane, swing.Responses[kind]);
            }
        }

        Slope = inputSlope = Lanes.One / inertia;
        SetStep(swings[0].StepLevel);
    }

    public double StepS { get; private set; }

    public Lanes Deviation { get; private set; }

    public Lanes Slope { get; private set; }

    public void SetStep(int level)
    {
        level = FleetDynamics.Bounded(level);
        StepS = Math.ScaleB(1, level);
        steps = fleet.Steps(level);
        answerWeights = integralWeights = default;
        for (var kind = 0; kind < kinds.Length; kind++)
        {
            answerWeights.Add(kinds[kind].Response, steps[kind].Answer);
            integralWeights.Add(kinds[kind].Response, steps[kind].AnswerIntegral);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        var (start, startSlope) = (input, inputSlope);
        var answer = (answerWeights.Start * start) + (answerWeights.StartSlope * startSlope);
        var integral = (integralWeights.Start * start) + (integralWeights.StartSlope * startSlope);
        for (var i = 0; i < kinds.Length; i++)
        {
            ref readonly var kind = ref kinds[i];
            answer += kind.Response * kind.Weighted(steps[i].Answer);
            integral += kind.Response * kind.Weighted(steps[i].AnswerIntegral);
        }

        SolveEnd(answer, integral);
        var (end, endSlope) = (input, inputSlope);
        for (var i = 0; i < kinds.Length; i++)
        {
            ref var kind = ref kinds[i];
            ref readonly var step = ref steps[i];
            kind.Reheater = kind.Weighted(step.Reheater) + Driven(step.Reheater, start, startSlope, end, endSlope);
            kind.Turbine = (kind.Governor * step.Turbine.Governor) + (kind.Turbine * step.Turbine.Turbine)
                + Driven(step.Turbine, start, startSlope, end, endSlope);
            kind.Governor = (kind.Governor * step.Governor.Governor) + Driven(step.Governor, start, startSlope, end, endSlope);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Driven(in LagStep.Row row, Lanes start, Lanes startSlope, Lanes end, Lanes endSlope) =>
        (start * row.Start) + (startSlope * row.StartSlope) + ((end * row.End) + (endSlope * row.EndSlope));

    /// <summary>Solves the two equations for the deviation and its slope, given the part of the answers that is already settled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveEnd(Lanes answer, Lanes integral)
    {
        // At the step's end the governors see gain · deviation + offset, by the side of the deadband on which it is expected.
        var expected = Deviation + (Slope * StepS);
        var beyondFarEdge = Vector.LessThanOrEqual(expected, -deadbandWidth);
        var gain = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(expected, Lanes.Zero) | beyondFarEdge, Lanes.One, Lanes.Zero);
        var offset = Vector.ConditionalSelect(beyondFarEdge, deadbandWidth, Lanes.Zero);

        var endValue = damping + (gain * answerWeights.End);
        var endSlope = inertia + (gain * answerWeights.EndSlope);
        var endRest = Lanes.One - answer - (offset * answerWeights.End);

        var (half, twelfth) = (damping * (StepS / 2), damping * (StepS * StepS / 12));
        var sumValue = inertia + half + (gain * integralWeights.End);
        var sumSlope = (gain * integralWeights.EndSlope) - twelfth;
        var sumRest = new Lanes(StepS) + ((inertia - half) * Deviation) - (twelfth * Slope) - integral - (offset * integralWeights.End);

        var reciprocal = Lanes.One / ((sumValue * endSlope) - (sumSlope * endValue));
        Deviation = ((sumRest * endSlope) - (sumSlope * endRest)) * reciprocal;
        Slope = ((sumValue * endRest) - (sumRest * endValue)) * reciprocal;
        input = (gain * Deviation) + offset;
        inputSlope = gain * Slope;
    }

    private struct Kind
    {
        public Lanes Response;
        public Lanes Governor;
        public Lanes Turbine;
        public Lanes Reheater;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Lanes Weighted(in LagStep.Row row) =>
            (Governor * row.Governor) + (Turbine * row.Turbine) + (Reheater * row.Reheater);
    }

    /// <summary>What the step's own input adds to the whole fleet's answer, or to its integral.</summary>
    private struct InputWeights
    {
        public Lanes Start;
        public Lanes StartSlope;
        public Lanes End;
        public Lanes EndSlope;

        public void Add(Lanes response, in LagStep.Row row)
        {
            Start += response * row.Start;
            StartSlope += response * row.StartSlope;
            End += response * row.End;
            EndSlope += response * row.EndSlope;
        }
    }
}

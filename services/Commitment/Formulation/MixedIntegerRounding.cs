using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>One of a unit's states, of which a schedule takes exactly one.</summary>
/// <param name="IsTaken">1 in this state and 0 in any other.</param>
/// <param name="CapacityMw">The most that the unit gives in it.</param>
internal readonly record struct UnitState(Linear IsTaken, double CapacityMw);

/// <summary>
/// Mixed-integer rounding cuts (Marchand and Wolsey) for "the units' capacities add up to a need". Each state is rounded as a whole,
/// which a solver cannot do, since it sees a unit's state, start and stop as unrelated binaries.
/// </summary>
internal sealed class MixedIntegerRounding
{
    private const double Noise = 1e-6;

    // A smaller remainder, or a smaller share of the largest capacity as the divisor, gives a badly scaled row.
    private const double LeastRemainder = 1e-3;
    private const double LeastDivisorShare = 1e-3;

    // In units of the divisor. Cuts that are violated by less hardly move the bound.
    private const double LeastViolation = 0.02;

    private readonly UnitState[][] units;
    private readonly double needMw;
    private readonly (double CapacityMw, double Share)[][] used;
    private readonly int[] fractional;

    public MixedIntegerRounding(UnitState[][] units, double needMw, Solution relaxed)
    {
        (this.units, this.needMw) = (units, needMw);
        used = Array.ConvertAll(units, states => states
            .Select(state => (state.CapacityMw, Share: relaxed[state.IsTaken]))
            .Where(state => state.Share > Noise)
            .OrderByDescending(state => state.Share)
            .ToArray());
        fractional = [.. Enumerable.Range(0, units.Length).Where(unit => used[unit].Length > 1)];
    }

    /// <summary>The cuts that the relaxation violates, the most violated first.</summary>
    public IEnumerable<Constraint> Violated() => DivisorsMw()
        .Select(MostViolated)
        .Select(rounding => (Rounding: rounding, Violation: Violation(rounding)))
        .Where(cut => cut.Violation > LeastViolation)
        .OrderByDescending(cut => cut.Violation)
        .Select(cut => Row(cut.Rounding));

    // The steps between the states that a unit mixes.
    private IEnumerable<double> DivisorsMw()
    {
        var leastMw = LeastDivisorShare * units.SelectMany(states => states).Select(state => state.CapacityMw).DefaultIfEmpty().Max();
        var stepsMw =
            from unit in fractional
            from upper in used[unit]
            from lower in used[unit]
            select Math.Round(upper.CapacityMw - lower.CapacityMw, 6);
        return stepsMw.Where(stepMw => stepMw > leastMw).Distinct();
    }

    // Each unit is measured from its leading state, unless another of its states gives a deeper cut.
    private Rounding MostViolated(double divisorMw)
    {
        var best = new Rounding(needMw, divisorMw, Array.ConvertAll(used, states => states[0].CapacityMw));
        foreach (var unit in fractional)
        {
            foreach (var (capacityMw, _) in used[unit].Skip(1))
            {
                double[] originsMw = [.. best.OriginsMw];
                originsMw[unit] = capacityMw;
                var other = new Rounding(needMw, divisorMw, originsMw);
                best = Violation(other) > Violation(best) + Noise ? other : best;
            }
        }

        return best;
    }

    // A unit that is wholly in one state stands at its origin, and adds nothing.
    private double Violation(Rounding rounding) => rounding.Remainder is < LeastRemainder or > 1 - LeastRemainder
        ? double.NegativeInfinity
        : rounding.NeededSteps - fractional.Sum(unit => used[unit].Sum(state => state.Share * rounding.Steps(unit, state.CapacityMw)));

    private Constraint Row(Rounding rounding) =>
        Linear.Sum(units.SelectMany((states, unit) => states.Select(state => rounding.Steps(unit, state.CapacityMw) * state.IsTaken))) >= rounding.NeededSteps;

    /// <summary>The need and the capacities in whole steps of a divisor, counted from an origin for each unit.</summary>
    private sealed class Rounding(double needMw, double divisorMw, double[] originsMw)
    {
        private readonly double need = (needMw - originsMw.Sum()) / divisorMw;

        public double[] OriginsMw => originsMw;

        public double Remainder => need - Math.Floor(need);

        public double NeededSteps => Math.Ceiling(need);

        public double Steps(int unit, double capacityMw)
        {
            var steps = (capacityMw - originsMw[unit]) / divisorMw;
            return Math.Floor(steps) + Math.Min((steps - Math.Floor(steps)) / Remainder, 1);
        }
    }
}

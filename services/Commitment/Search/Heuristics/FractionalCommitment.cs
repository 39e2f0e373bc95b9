using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>A relaxation's view of the day: how much of each unit it uses, by period, and its plans for each period.</summary>
internal sealed record FractionalCommitment(double[][] On, ReferencePoint[][] References)
{
    private const double Noise = 1e-3;

    public static FractionalCommitment Of(DayModel day, Solution relaxed) =>
        new([.. day.Periods.Select(period => Array.ConvertAll(period.On, on => relaxed[on]))], [.. day.Periods.Select(_ => Array.Empty<ReferencePoint>())]);

    public static FractionalCommitment Of(PeriodPricers pricers) => new(
        [.. pricers.All.Zip(pricers.Roots, (pricer, root) => Array.ConvertAll(pricer.Problem.Period.On, on => root[on]))],
        [.. pricers.All.Select(_ => Array.Empty<ReferencePoint>())]);

    public static FractionalCommitment Of(PeriodDecomposition periods, MasterOutcome master) =>
        new(master.On, [.. master.Mix.Select((mix, t) => Array.ConvertAll(mix, plan => new ReferencePoint(periods.Pricers[t].Problem.Period, plan.Solution)))]);

    /// <summary>The unit's state, if it is the same and beyond doubt from <paramref name="reach"/> periods before to as many after.</summary>
    public bool? FixedValue(int period, int unit, int reach)
    {
        var isOn = On[period][unit] > 0.5;
        for (var t = Math.Max(period - reach, 0); t <= Math.Min(period + reach, On.Length - 1); t++)
        {
            if (Math.Abs(On[t][unit] - (isOn ? 1 : 0)) > Noise)
            {
                return null;
            }
        }

        return isOn;
    }
}

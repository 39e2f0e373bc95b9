using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.State;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Bounds;

/// <summary>Without frequency limits, most of a day's gap comes from covering peaks with parts of units. These rounds of cuts forbid that.</summary>
internal static class CapacityCuts
{
    private const int CutsPerPeriod = 3;
    private const int MostRounds = 40;

    // A round can gain nothing and the next much, as the LP moves its fractions from unit to unit. So several are judged together.
    private const int JudgedRounds = 4;
    private const double LeastGainShareOfGap = 0.01;

    /// <summary>Adds cuts to the day's model for as long as they raise its bound.</summary>
    public static Solution Tighten(DayModel day, DayRelaxation relaxation, Solution relaxed, Incumbent incumbent, CancellationToken cancellation)
    {
        List<double> bounds = [relaxed.Bound];
        while (relaxed.HasValues && !incumbent.IsSettled && bounds.Count <= MostRounds && !HasStalled(bounds, incumbent.AimedGap) && AddViolated(day, relaxed))
        {
            relaxed = relaxation.Solve([], double.PositiveInfinity, cancellation);
            incumbent.RaiseBound(relaxed.Bound);
            bounds.Add(relaxed.Bound);
        }

        return relaxed;
    }

    private static bool HasStalled(List<double> bounds, double gap) =>
        bounds.Count > JudgedRounds && bounds[^1] - bounds[^(JudgedRounds + 1)] < LeastGainShareOfGap * gap * Math.Abs(bounds[^1]);

    private static bool AddViolated(DayModel day, Solution relaxed)
    {
        var cuts = Enumerable.Range(0, day.Periods.Length).SelectMany(t => Adequacy.ViolatedCuts(day, t, relaxed).Take(CutsPerPeriod)).ToList();
        cuts.ForEach(cut => day.Model.Require(cut));
        return cuts.Count > 0;
    }
}

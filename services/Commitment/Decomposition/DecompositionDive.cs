using Headroom.Commitment.Formulation;

namespace Headroom.Commitment.Decomposition;

/// <summary>Rounds the master's mix one unit or group at a time, and lets the periods plan again around each.</summary>
internal sealed class DecompositionDive(DayModel day, ColumnGeneration search, SearchLimits limits, CancellationToken cancellation)
{
    private const double Noise = 1e-3;

    // A rise of fewer times a period's tolerance is not worth more planning.
    private const double NotableRise = 5;

    /// <summary>Whether every period is planned again after a fixing that proves dear.</summary>
    public bool Replans { get; init; }

    /// <returns>A mix in which these groups are wholly on or off, as far as that could be arranged.</returns>
    public MasterOutcome Run(IEnumerable<int[]> groups)
    {
        var open = groups.ToList();
        while (!cancellation.IsCancellationRequested && Next(open) is { } group)
        {
            open.Remove(group);
            Round(group);
        }

        return search.Latest!;
    }

    // The units whose runs are largest and longest go first, since the others can make up for their rounding.
    private int[]? Next(List<int[]> open)
    {
        var on = search.Latest!.On;
        return open
            .Where(group => group.Length > 1 || on.Sum(shares => Math.Min(shares[group[0]], 1 - shares[group[0]])) > Noise)
            .OrderByDescending(group => day.Problem.Units[group[0]].Generator.MaxMw * day.Problem.Units[group[0]].MinUpPeriods)
            .ThenByDescending(group => on.Sum(shares => shares[group[0]]))
            .FirstOrDefault();
    }

    private void Round(int[] group)
    {
        var before = search.Latest!;

        // Where the nearest rounding leaves a period without a plan, a unit is kept on wherever the period's leading plan uses it.
        var isFixed = Fix(group, before.On, MinimumTimeRounding.OnFromShare)
            || Fix(group, Array.ConvertAll(before.Mix, mix => mix[0].On), MinimumTimeRounding.CoveringOnFromShare);
        if (isFixed && Replans && search.Latest!.Estimate - before.Estimate > NotableRise * limits.Tolerance)
        {
            search.Replan(limits, cancellation);
        }
    }

    private bool Fix(int[] group, double[][] shares, double onFromShare) =>
        MinimumTimeRounding.Nearest(day.Problem, [group], shares, cancellation, onFromShare) is { } on && search.Fix(group, on, limits, cancellation) is not null;
}

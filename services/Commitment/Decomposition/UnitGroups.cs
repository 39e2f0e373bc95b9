using Headroom.Commitment.Problem;

namespace Headroom.Commitment.Decomposition;

/// <summary>
/// Partitions of the fleet, as lists of unit indices. The units of a group share their prices, so the master asks only how many of
/// them run and what they give together. Any partition yields a bound, and a coarser one has far fewer prices to find.
/// </summary>
internal static class UnitGroups
{
    /// <summary>The same groups, with each unit of the chosen ones by itself.</summary>
    public static int[][] Parted(int[][] groups, Func<int[], bool> isChosen) => [.. groups.SelectMany(group => isChosen(group) ? group.Chunk(1) : [group])];

    public static int[][] Singles(CommitmentProblem problem) => Array.ConvertAll(problem.Units, unit => new[] { unit.Index });
}

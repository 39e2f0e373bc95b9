using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

internal static class HeuristicMilp
{
    // The solver's root heuristics find nearly all that such a MILP has to give; further nodes mostly work on its bound.
    private const int NodeLimit = 30;

    /// <summary>For a MILP that is solved for a solution, not for a proof.</summary>
    public static MipOptions Options(double gap, int seed) => new() { RelativeGap = gap, NodeLimit = NodeLimit, Light = true, Seed = seed };
}

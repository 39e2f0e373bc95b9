using Headroom.Commitment;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Search.State;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// How every commitment benchmark runs the search. `--steps` prints its steps, and each `--without NAME` leaves one out.
/// The names `dual_simplex` and `planes` leave out the periods' own LP solver and the learned planes.
/// </summary>
internal sealed record SearchTrial(string[] LeftOut, bool PrintsSteps)
{
    public static SearchTrial Current { get; private set; } = new([], PrintsSteps: false);

    /// <returns>The arguments that are left for the benchmark.</returns>
    public static string[] Configure(string[] arguments)
    {
        bool FollowsWithout(int index) => index > 0 && arguments[index - 1] == "--without";

        Current = new SearchTrial([.. arguments.Where((_, index) => FollowsWithout(index))], arguments.Contains("--steps"));
        return [.. arguments.Where((argument, index) => argument is not ("--without" or "--steps") && !FollowsWithout(index))];
    }

    public CommitmentResult Run(CommitmentRequest request, IProgress<StageProgress> progress)
    {
        using var deadline = new Deadline(request.Settings, needsProof: request.System.Frequency is not null, CancellationToken.None);
        var problem = new CommitmentProblem(LeftOut.Contains("planes") ? new CommitmentRequest(request) { Mtdp = null } : request);
        problem = LeftOut.Contains("dual_simplex") ? problem with { Solver = new WithoutDualSimplex(problem.Solver) } : problem;
        var result = DaySearch.Run(new CutPools(problem), deadline, progress, new StepLog { LeftOut = LeftOut });
        foreach (var step in PrintsSteps ? result.Steps : [])
        {
            Console.WriteLine($"    {step.Step,-26} {step.Seconds,7:F2} s  cost {(step.HasCost ? step.Cost : double.NaN),12:N0}  bound {(step.HasBound ? step.Bound : double.NaN),12:N0}");
        }

        return result;
    }

    private sealed class WithoutDualSimplex(ISolver solver) : ISolver
    {
        public Solution Solve(LinearModel model, MipOptions options, CancellationToken cancellation) => solver.Solve(model, options, cancellation);

        public IRelaxation Relax(LinearModel model) => solver.Relax(model);
    }
}

using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Relaxations;

/// <summary>
/// Solves a large day's LP on an idle core while the first schedule is sought. It works on a copy of the model as it stands at the
/// start and hands back only a basis, so the result is the same on one thread, where it runs when asked for.
/// </summary>
internal sealed class BackgroundRelaxation : IDisposable
{
    private readonly CancellationTokenSource wanted;
    private readonly Lazy<Basis?> basis;
    private readonly Task background;

    public BackgroundRelaxation(DayModel day, CancellationToken cancellation)
    {
        wanted = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var copy = day.Model.Copy();
        basis = new Lazy<Basis?>(() => Solve(day, copy, wanted.Token));
        background = day.Problem.Threads > 1 ? Task.Run(() => basis.Value, CancellationToken.None) : Task.CompletedTask;
    }

    /// <summary>Waits for the solve. Null if it found no optimum.</summary>
    public Basis? Basis => basis.Value;

    public void Dispose()
    {
        wanted.Cancel();
        background.GetAwaiter().GetResult();
        wanted.Dispose();
    }

    private static Basis? Solve(DayModel day, LinearModel copy, CancellationToken cancellation)
    {
        using var relaxation = day.Problem.Solver.Relax(copy);
        relaxation.StartFromBlocks(day.CouplingRows, threads: 1, cancellation);
        return relaxation.Solve(cancellation).HasValues ? relaxation.SaveBasis() : null;
    }
}

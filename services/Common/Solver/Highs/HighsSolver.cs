using Headroom.Solver.Simplex;

namespace Headroom.Solver.Highs;

public sealed class HighsSolver : ISolver
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    public IRelaxation Relax(LinearModel model) => new HighsRelaxation(model);

    public IRelaxation RelaxForSearch(LinearModel model) => new SimplexRelaxation(model, this);

    public Solution Solve(LinearModel model, MipOptions options, CancellationToken cancellation)
    {
        if (!model.HasIntegers())
        {
            using var relaxation = Relax(model);
            return relaxation.Solve(cancellation);
        }

        // HiGHS hears no interrupt in presolve, the root LP or a sub-MIP. A search that is deaf is left to end by itself.
        var search = new HighsSearch(model, options, cancellation);
        var running = Task.Factory.StartNew(() => RunAndFree(search), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var done = ((IAsyncResult)running).AsyncWaitHandle;
        WaitHandle.WaitAny([done, cancellation.WaitHandle]);
        return done.WaitOne(Grace) ? running.GetAwaiter().GetResult() : search.Reached;
    }

    private static Solution RunAndFree(HighsSearch search)
    {
        using (search)
        {
            return search.Run();
        }
    }
}

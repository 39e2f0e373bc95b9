using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Bounds;

/// <summary>Proves a bound at the prices of the day's LP on an idle core. On one thread it runs when asked for, with the same result.</summary>
internal sealed class BackgroundProof : IDisposable
{
    private readonly CancellationTokenSource wanted;
    private readonly Lazy<double> bound;
    private readonly Task background;

    public BackgroundProof(DayModel day, Solution relaxed, CancellationToken cancellation)
    {
        wanted = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var prices = day.CouplingPrices(relaxed);
        bound = new Lazy<double>(() => Proof.LowerBound(day, prices, relaxed.Objective, isThorough: false, wanted.Token));
        background = day.Problem.Threads > 1 ? Task.Run(() => bound.Value, CancellationToken.None) : Task.CompletedTask;
    }

    /// <summary>Waits for the proof.</summary>
    public double Bound => bound.Value;

    public void Dispose()
    {
        wanted.Cancel();
        background.GetAwaiter().GetResult();
        wanted.Dispose();
    }
}

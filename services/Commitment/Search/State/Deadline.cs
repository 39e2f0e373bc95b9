using Headroom.V1;

namespace Headroom.Commitment.Search.State;

/// <summary>The stage's time limit. Searching ends a little early, so that its last candidate can still be made secure, and a bound proven.</summary>
internal sealed class Deadline : IDisposable
{
    private const double DefaultLimitS = 300;
    private const double LongestLimitS = 30 * 24 * 3600;

    private readonly CancellationTokenSource searching;
    private readonly CancellationTokenSource finishing;

    public Deadline(CommitmentSettings? settings, bool needsProof, CancellationToken cancellation)
    {
        var limitS = settings is { HasTimeLimitS: true, TimeLimitS: > 0 } ? Math.Min(settings.TimeLimitS, LongestLimitS) : DefaultLimitS;

        // Securing a candidate takes an LP or two; the proof takes one round of pricing. Results are written in the last moment.
        var keptShare = needsProof ? 0.05 : 0.015;
        searching = After(limitS - Math.Min(0.1 * limitS, 1 + (keptShare * limitS)), cancellation);
        finishing = After(limitS - Math.Min(0.02 * limitS, 1), cancellation);
    }

    public CancellationToken Searching => searching.Token;

    public CancellationToken Finishing => finishing.Token;

    public void Dispose()
    {
        searching.Dispose();
        finishing.Dispose();
    }

    private static CancellationTokenSource After(double seconds, CancellationToken cancellation)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        source.CancelAfter(TimeSpan.FromSeconds(seconds));
        return source;
    }
}

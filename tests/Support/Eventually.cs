using System.Diagnostics;
using System.Runtime.CompilerServices;
using Xunit;

namespace Headroom.TestSupport;

public static class Eventually
{
    /// <summary>Far longer than anything should take: it turns a hang into a failure, and is no measure of speed.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    /// <summary>The same for a step that may have to restore and compile the whole program.</summary>
    public static TimeSpan PatienceForBuild { get; } = TimeSpan.FromMinutes(15);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = null)
    {
        var waiting = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waiting.Elapsed < Patience, $"Never true: {what}");
            await Task.Delay(100);
        }
    }

    /// <summary>The first of the states that meets the condition. A failure shows the last one, so that a hang says where it stood.</summary>
    public static async Task<T> ReachesAsync<T>(IAsyncEnumerable<T> states, Func<T, bool> condition)
    {
        T last = default;
        var first = states.Select(state => last = state).FirstAsync(condition).AsTask();
        await ((Task)first).WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(first.IsCompleted, $"At {DateTimeOffset.UtcNow:O}, with {ThreadPool.PendingWorkItemCount} tasks waiting for a thread, it is still {last}");
        return await first;
    }

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = null) =>
        TrueAsync(() => Task.FromResult(condition()), what);
}

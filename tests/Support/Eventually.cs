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

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = null) =>
        TrueAsync(() => Task.FromResult(condition()), what);
}

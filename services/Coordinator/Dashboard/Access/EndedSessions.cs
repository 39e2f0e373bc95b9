using System.Collections.Concurrent;

namespace Headroom.Coordinator.Dashboard.Access;

/// <summary>The sessions that were signed out of, each kept until any copy of its cookie has expired by itself.</summary>
internal sealed class EndedSessions(TimeProvider clock)
{
    private readonly ConcurrentDictionary<string, DateTimeOffset> ended = new();

    public bool Contains(string session) => ended.ContainsKey(session);

    public void Add(string session)
    {
        var now = clock.GetUtcNow();

        // Twice the idle time covers a cookie that a request under way is still renewing.
        foreach (var old in ended.Where(entry => entry.Value + (2 * Sessions.IdleTime) < now))
        {
            ended.TryRemove(old);
        }

        ended[session] = now;
    }
}

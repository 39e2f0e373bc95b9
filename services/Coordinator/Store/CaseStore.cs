using Google.Protobuf;
using Headroom.Coordinator.Runs;
using Headroom.V1;
using Microsoft.Extensions.Caching.Memory;

namespace Headroom.Coordinator.Store;

/// <summary>Uploaded cases. Those in use stay parsed, as every stage of every run is cut from one.</summary>
internal sealed class CaseStore(ArtifactStore artifacts) : IDisposable
{
    private const long CachedBytes = 256 * 1024 * 1024;
    private static readonly TimeSpan CachedFor = TimeSpan.FromMinutes(10);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = CachedBytes });

    public Task<string> PutAsync(CaseContent content, CancellationToken cancellation) =>
        artifacts.PutAsync(content.ToByteArray(), cancellation);

    /// <returns>A shared message, which must not be changed.</returns>
    public async Task<CaseContent> GetAsync(string id, CancellationToken cancellation)
    {
        if (cache.Get<CaseContent>(id) is { } cached)
        {
            return cached;
        }

        var bytes = await artifacts.FindAsync(id, cancellation) ?? [];
        var content = Parse(bytes) ?? throw new NotFoundException($"there is no case '{id}'; upload it first");
        return cache.Set(id, content, new MemoryCacheEntryOptions { Size = bytes.Length, SlidingExpiration = CachedFor });
    }

    /// <summary>After cases have been removed from the store.</summary>
    public void Forget() => cache.Clear();

    public void Dispose() => cache.Dispose();

    // The id may be that of another kind of artifact.
    private static CaseContent? Parse(byte[] bytes)
    {
        try
        {
            var content = CaseContent.Parser.ParseFrom(bytes);
            return (content.Case?.System ?? content.Instance?.System) is null ? null : content;
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}

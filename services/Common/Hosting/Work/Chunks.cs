using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Hosting.Work;

public static class Chunks
{
    private const int ChunkBytes = 64 * 1024;

    /// <summary>At least one chunk, so that empty content can be told from none.</summary>
    public static IEnumerable<Chunk> Of(ReadOnlyMemory<byte> content)
    {
        do
        {
            var length = Math.Min(ChunkBytes, content.Length);
            yield return new Chunk { Data = UnsafeByteOperations.UnsafeWrap(content[..length]) };
            content = content[length..];
        }
        while (!content.IsEmpty);
    }
}

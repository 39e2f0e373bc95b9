using System.Security.Cryptography;

namespace Headroom.Hosting;

public static class ContentHash
{
    /// <summary>The name of an artifact: its SHA-256 in hexadecimal.</summary>
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));
}

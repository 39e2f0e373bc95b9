using System.IO.Compression;
using System.Text;
using Headroom.V1;

namespace Headroom.Grid.Input;

internal static class GzipFile
{
    private static ReadOnlySpan<byte> Signature => [0x1f, 0x8b];

    public static bool IsPacked(string path)
    {
        using var file = TextFile.OpenBytes(path);
        Span<byte> start = stackalloc byte[Signature.Length];
        return file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(Signature);
    }

    /// <returns>Its text, in UTF-8; null if it is not packed.</returns>
    public static string? Unpacked(string path, string name, long mostBytes)
    {
        FileSize.Check(path, name, mostBytes);
        if (!IsPacked(path))
        {
            return null;
        }

        // The size that the file states may be false, so the bytes are counted as they come.
        using var packed = new GZipStream(TextFile.OpenBytes(path), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            while (unpacked.Length <= mostBytes && packed.Read(buffer) is > 0 and var count)
            {
                unpacked.Write(buffer, 0, count);
            }
        }
        catch (InvalidDataException)
        {
            throw new InputException(name, "is a damaged gzip file");
        }

        return unpacked.Length > mostBytes
            ? throw new InputException(name, $"unpacks to more than the limit of {mostBytes / Limits.Megabyte} MB for this kind of file")
            : Encoding.UTF8.GetString(unpacked.GetBuffer(), 0, (int)unpacked.Length).TrimStart('\uFEFF');
    }
}

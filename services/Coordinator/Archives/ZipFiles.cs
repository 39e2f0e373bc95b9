using System.IO.Compression;

namespace Headroom.Coordinator.Archives;

internal static class ZipFiles
{
    public static byte[] Of(IEnumerable<KeyValuePair<string, byte[]>> files, string folder = "")
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(folder + name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}

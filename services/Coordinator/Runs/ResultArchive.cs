using System.IO.Compression;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Runs;

internal static class ResultArchive
{
    /// <summary>The result folder as a zip file.</summary>
    public static byte[] Of(RunResult result)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in ResultFiles.Render(result))
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}

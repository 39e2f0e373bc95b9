using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Archives;

internal static class ResultArchive
{
    /// <summary>The result folder as a zip file.</summary>
    public static byte[] Of(RunResult result) => ZipFiles.Of(ResultFiles.Render(result));
}

using Headroom.Reporting;

namespace Headroom.Coordinator.Runs;

/// <summary>The caller named a run, case or file that does not exist.</summary>
public sealed class NotFoundException(string message) : Exception(message)
{
    internal static NotFoundException OfRange(string rangeId) => new($"there is no range '{OneLine.Of(rangeId)}'");

    internal static NotFoundException OfRun(string runId) => new($"there is no run '{OneLine.Of(runId)}'");
}

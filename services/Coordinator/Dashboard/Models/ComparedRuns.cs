using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>A run is null until it has been named: the page never chooses one.</summary>
internal sealed record ComparedRuns(ShownRun? A, ShownRun? B, IReadOnlyList<Run> Offered);

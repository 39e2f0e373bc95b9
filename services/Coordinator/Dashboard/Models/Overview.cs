using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <param name="Other">The day that the daily run owes, or failing any schedule today and tomorrow, the day last planned.</param>
/// <param name="Published">Newest first.</param>
internal sealed record Overview(
    DayOutlook Today, DayOutlook Tomorrow, DayOutlook? Other, PipelineStatus Status, RunPage Recent, bool IsFirstPage, IList<Run> Published)
{
    public ReplayedDay? Replayed { get; init; }
}

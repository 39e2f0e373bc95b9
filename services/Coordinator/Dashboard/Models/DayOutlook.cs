using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <param name="Result">That of the day's schedule.</param>
internal sealed record DayOutlook(string Heading, PlannedDay Day, RunResult? Result, DateTimeOffset Now);

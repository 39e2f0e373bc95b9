using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

internal sealed record DayRecord(OperatingDay Day, PlannedDay Planned, RunPage Runs, string TimeZone);

namespace Headroom.Coordinator.DayState;

/// <param name="CaseId">The day's inputs as they were last worked out and logged; empty while there are none.</param>
/// <param name="FolderCaseId">The case under the day's entries.</param>
/// <param name="FollowsFolder">That case is the daily folder's. Otherwise it came with the day's first run.</param>
/// <param name="FolderProblem">Why the server cannot use that folder for this day; empty while it can.</param>
internal sealed record DayRow(string Date, string CaseId, string FolderCaseId, bool FollowsFolder, string FolderProblem, long Revision);

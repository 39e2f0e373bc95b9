namespace Headroom.Coordinator.Dashboard.Models;

internal sealed record PageProblem(string Title, IReadOnlyList<string> Causes, bool RenewsItself = false);

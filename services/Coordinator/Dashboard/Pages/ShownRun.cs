using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

internal sealed record ShownRun(Run Run, RunResult Result)
{
    public static async Task<ShownRun> ReadAsync(IRunService runs, Run run, CancellationToken cancellation) =>
        new(run, await runs.ResultAsync(run.Id, cancellation));
}

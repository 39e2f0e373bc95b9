using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

internal sealed record ShownRun(Run Run, RunResult Result)
{
    /// <summary>Null unless it was asked for, and the run has one.</summary>
    public Case? Case { get; private init; }

    public static async Task<ShownRun> ReadAsync(IRunService runs, Run run, CancellationToken cancellation) =>
        new(run, await runs.ResultAsync(run.Id, cancellation));

    public static async Task<ShownRun> ReadAsync(IRunService runs, CaseStore cases, Run run, CancellationToken cancellation) =>
        await ReadAsync(runs, run, cancellation) with
        {
            Case = run.Spec.CaseId.Length > 0 ? (await cases.GetAsync(run.Spec.CaseId, cancellation)).Case : null,
        };
}

using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>What must stay in the store for as long as a run or a range does.</summary>
internal static class RunReferences
{
    public static IEnumerable<string> Artifacts(this Run run) => Named(
    [
        run.Spec.CaseId, run.Spec.ScheduleArtifact, run.Spec.SystemArtifact, run.Spec.ReserveArtifact, run.Spec.ReplayArtifact, run.BaseCaseId,
        .. run.Stages.Select(stage => stage.ResultArtifact),
    ]);

    /// <summary>An unfinished run may yet take results from its parent. A check's parent holds the verdict on the periods before its own.</summary>
    public static IEnumerable<string> Runs(this Run run) => Named(
    [
        run.Spec.PreviousRunId, run.Spec.Replan?.BaseRunId, run is { IsFinished: true, Spec.CheckedRunId: "" } ? null : run.ParentId,
        run.IsInForce ? run.Standing.Check?.RunId : null,
    ]);

    public static IEnumerable<string> Runs(this DayRange range) =>
        Named([range.Spec.PreviousRunId, .. range.Days.Select(day => day.RunId), .. range.Pieces.SelectMany(piece => new[] { piece.RunId, piece.PreviousRunId })]);

    private static IEnumerable<string> Named(string?[] ids) => ids.OfType<string>().Where(id => id.Length > 0).Distinct();
}

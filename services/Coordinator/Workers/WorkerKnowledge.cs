using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Workers;

/// <summary>What a worker knows, whether or not it says so.</summary>
internal static class WorkerKnowledge
{
    private const int MostFieldsNamed = 5;

    /// <returns>Empty where it cannot be told.</returns>
    public static string Release(this WorkerIdentity worker) => PastReleases.ReleaseOf(worker.Version, worker.AlgorithmVersion);

    /// <summary>The release of the worker that made the stage's result.</summary>
    /// <returns>Empty where it cannot be told.</returns>
    public static string Release(this StageRun stage) => PastReleases.ReleaseOf(stage.Version, stage.AlgorithmVersion);

    /// <returns>The places in the request that the worker would ignore.</returns>
    public static IReadOnlyList<string> UnknownAmong(this WorkerIdentity worker, TermsInUse used)
    {
        var ofPastRelease = worker.Vocabulary.Count == 0 ? PastReleases.VocabularyOf(worker.Release(), worker.Stage) : null;
        return (ofPastRelease ?? new Vocabulary(worker.Vocabulary)).UnknownAmong(used);
    }

    /// <summary>Such as "release 0.1.0 predates system.contingency_groups".</summary>
    public static string Predates(string release, IReadOnlyList<string> unknown)
    {
        var subject = release.Length > 0 ? $"release {OneLine.Of(release)}" : "its release";
        var rest = unknown.Count > MostFieldsNamed ? $" and {unknown.Count - MostFieldsNamed} more" : "";
        return $"{subject} predates {string.Join(", ", unknown.Take(MostFieldsNamed))}{rest}";
    }
}

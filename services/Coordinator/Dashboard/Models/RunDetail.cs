using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Requests;
using Headroom.Reporting;
using Headroom.Reporting.Comparisons;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>All that a run's page shows.</summary>
/// <param name="Result">Null while it runs.</param>
/// <param name="Day">Null for a run that plans no day.</param>
/// <param name="Content">Null for a run whose case could not be read.</param>
/// <param name="Children">Its reruns, replans and replays, newest first.</param>
internal sealed record RunDetail(Run Run, RunResult? Result, OperatingDay? Day, CaseContent? Content, RunPage Children)
{
    /// <summary>The page is being renewed, and has the parts that never change once the run has finished.</summary>
    public bool BrowserHasResult { get; init; }

    /// <summary>How its inputs differ from its parent's. Null where there is nothing to compare.</summary>
    public IReadOnlyList<InputChange>? Changes { get; init; }

    /// <summary>By stage, why it was computed again.</summary>
    public Dictionary<string, string> StageCauses { get; init; } = [];

    public bool CancelCameLate { get; init; }

    public Offer? Offer => Day is null ? null : Offers.For(Run, Day);

    /// <summary>Its latest rerun without the frequency limits. Any other difference between the two would be counted as a cost of security.</summary>
    public Run? WithoutLimits => Children.Runs.FirstOrDefault(rerun => rerun.Spec.CaseId == Run.Spec.CaseId
        && new RunSettings(Run.Spec.Settings ?? new()) { WithoutFrequencyLimits = true }.Equals(rerun.Spec.Settings));

    /// <summary>A finished run's page is renewed too, since its standing can change.</summary>
    public TimeSpan Refresh => TimeSpan.FromSeconds(!Run.IsFinished || WithoutLimits is { IsFinished: false } ? 1 : 5);

    /// <summary>The stages that a rerun has. A run that ended early skipped some that its rerun will need.</summary>
    public IEnumerable<string> StagesToRerun
    {
        get
        {
            var spec = new RunSpec(Run.Spec) { Settings = new(Run.Spec.Settings) { WithoutFrequencyLimits = false } };
            return Content is null
                ? [Run.UsualRerunStage()]
                : StageNames.All.Intersect(StageGraph.Needed(spec, Content, RunData.DayOf(Content, spec.Date)));
        }
    }

    /// <summary>What its reserves were sized for. A replay and a check size nothing.</summary>
    public IEnumerable<string> Standards()
    {
        if (Content?.Case is not { } source || Run.IsReplay || Run.Spec.CheckedRunId.Length > 0 || Run.Spec.Target == StageNames.Mtdp)
        {
            yield break;
        }

        if (Run.Spec.Settings.HasReserveUpMw)
        {
            yield return "The secondary reserve was given, not sized, so it has no confidence.";
        }
        else if (source.SecondaryReserve is { } standard)
        {
            yield return FormattableString.Invariant(
                $"Secondary reserve is sized for confidence {standard.Confidence}, with an A2 limit of {Figures.Grouped(standard.A2LimitMw, 1)} MW.");
        }

        if (source.OperatingReserve is { } operating)
        {
            yield return FormattableString.Invariant($"Operating reserve is sized for confidence {operating.Confidence}.");
        }
    }
}

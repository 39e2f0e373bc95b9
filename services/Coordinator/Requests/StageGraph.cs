using Headroom.Grid.Variations;
using Headroom.V1;
using static Headroom.V1.StageNames;

namespace Headroom.Coordinator.Requests;

/// <summary>Which stage needs which.</summary>
internal static class StageGraph
{
    public static IReadOnlyList<string> InputsOf(string stage) => stage switch
    {
        Reserve => [Forecast],
        Commitment => [Reserve, Mtdp],
        Verification => [Reserve, Commitment],
        _ => [],
    };

    /// <summary>Whether the stage is the source itself, or lies downstream of it.</summary>
    public static bool Follows(string stage, string source) => stage == source || InputsOf(stage).Any(input => Follows(input, source));

    /// <summary>The stages that a run needs to reach its target.</summary>
    public static IReadOnlySet<string> Needed(RunSpec spec, CaseContent content, Day? day)
    {
        var needed = new HashSet<string>();
        Visit(spec.Target);
        return needed;

        void Visit(string stage)
        {
            var superfluous = stage switch
            {
                Forecast => spec.Target != Forecast && day is not null && !SizingRequests.NeedsIntervals(content.Case!, day, spec.Settings),
                Reserve => spec.ReserveArtifact.Length > 0 || content.Instance is not null
                    || (spec.Settings.HasReserveUpMw && content.Case?.OperatingReserve is null),
                Mtdp => spec.Settings.WithoutFrequencyLimits || (content.Case?.System ?? content.Instance?.System)?.Frequency is null,
                Commitment => spec.ScheduleArtifact.Length > 0,
                _ => false,
            };
            if (!superfluous && needed.Add(stage))
            {
                foreach (var input in InputsOf(stage))
                {
                    Visit(input);
                }
            }
        }
    }

    /// <exception cref="InputException">It is not a stage's name.</exception>
    public static string Checked(string stage, string field) =>
        All.Contains(stage) ? stage : throw new InputException(field, $"must be one of {string.Join(", ", All)}, not '{stage}'");
}

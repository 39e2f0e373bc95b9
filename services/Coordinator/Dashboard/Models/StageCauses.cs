using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Requests;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>Why a rerun did not take a stage's result from its parent. The two requests are compared, since they decide what is reused.</summary>
internal static class StageCauses
{
    /// <returns>A sentence for each stage that was computed again.</returns>
    public static async Task<Dictionary<string, string>> OfAsync(RunData data, Run run, Run parent, CancellationToken cancellation)
    {
        var causes = new Dictionary<string, string>();
        foreach (var stage in run.Stages.Where(stage => stage is { State: StageState.Done, Reused: false }).Select(stage => stage.Stage))
        {
            causes[stage] = stage == run.RerunStage ? $"The {(run.Spec.Replan is null ? "rerun" : "replan")} starts here."
                : Progression.MustRedo(run, stage) ? $"It follows {run.RerunStage}."
                : parent.Stage(stage).State != StageState.Done ? $"Run {parent.Id} had no result for it."
                : Changed(await RequestAsync(parent, stage), await RequestAsync(run, stage));
        }

        return causes;

        async Task<IMessage> RequestAsync(Run asking, string stage) =>
            StageRequests.TypeOf(stage).Parser.ParseFrom(await data.RequestAsync(asking, stage, cancellation));
    }

    private static string Changed(IMessage before, IMessage after) => Inputs(before, after).ToList() is [_, ..] inputs
        ? $"Its input changed: {string.Join(", ", inputs)}."
        : "Its input is the same.";

    private static IEnumerable<string> Inputs(IMessage before, IMessage after) =>
        from field in after.Descriptor.Fields.InDeclarationOrder()
        let values = (Before: field.Accessor.GetValue(before), After: field.Accessor.GetValue(after))
        where !Equals(values.Before, values.After)
        from input in values is (SecondaryReserveStandard or CommitmentSettings or PowerSystem or FrequencyLimits, not null)
            ? Inputs((IMessage)values.Before, (IMessage)values.After)
            : [Words(field)]
        select input;

    private static string Words(FieldDescriptor field) => field.Name switch
    {
        "day" => "the day's periods",
        "standard" => "the secondary reserve standard",
        "operating" => "the operating reserve standard",
        "history" => "the history",
        "forecast" => "the forecast",
        "intervals" => "the variation intervals",
        "floor" => "the largest loss",
        "given" or "reserve" => "the reserve requirement",
        "mtdp" => "the planes from mtdp",
        var name => name,
    };
}

using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>What the shedding stages of a case or an event must satisfy.</summary>
internal static class SheddingRules
{
    private const double RoundingShare = 1e-9;

    /// <param name="identify">Checks a stage's id, and gives its place.</param>
    public static void Check(IEnumerable<SheddingStage> stages, Func<SheddingStage, Place> identify, RuleContext context)
    {
        var totalShare = 0.0;
        foreach (var stage in stages)
        {
            var at = identify(stage);
            at.Positive("deviation_hz", stage.DeviationHz);
            context.Frequency?.CheckDeviation(at, "deviation_hz", stage.DeviationHz);
            at.NotNegative("delay_s", stage.DelayS);
            at.Require("delay_s", stage.DelayS, !(stage.DelayS >= context.SimulatedS), context.WithinSimulation("or the stage can never act"));
            at.Require("rocof_hz_per_s", stage.RocofHzPerS, !stage.HasRocofHzPerS || stage.RocofHzPerS > 0, "must be above 0, as the size of the rate of fall");
            at.Share("load_share", stage.LoadShare);

            var wasWithinLoad = totalShare <= 1 + RoundingShare;
            totalShare += stage.LoadShare is >= 0 and <= 1 ? stage.LoadShare : 0;
            if (wasWithinLoad && totalShare > 1 + RoundingShare)
            {
                at.Problem("load_share", $"brings the stages to {Show(totalShare)} of the load, which is more than all of it; each stage states only its own share");
            }
        }
    }
}

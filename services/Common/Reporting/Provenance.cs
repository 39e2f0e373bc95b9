using System.Globalization;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The standards that a run's reserves were sized to, and the releases that made it.</summary>
internal static class Provenance
{
    /// <summary>Null where the requirement was given, copied from what was held, or taken over from another run.</summary>
    public static SecondaryReserveStandard? SecondaryStandard(this RunResult result) =>
        SizesItsOwnReserve(result) && result.Reserve.Method is not ("given" or "history") ? result.SecondaryReserve : null;

    /// <summary>Null where operating reserve was not sized by this run.</summary>
    public static OperatingReserveStandard? OperatingStandard(this RunResult result) =>
        SizesItsOwnReserve(result) && result.Reserve.Periods.Any(period => period.Operating is not null) ? result.OperatingReserve : null;

    /// <summary>Such as "robust, confidence 0.97".</summary>
    public static string SecondaryBasis(this RunResult result) =>
        result.Reserve.Method + (result.SecondaryStandard() is { } standard ? $", {Confidence(standard.Confidence)}" : "");

    public static string OperatingBasis(this RunResult result) =>
        "from forecast errors" + (result.OperatingStandard() is { } standard ? $", {Confidence(standard.Confidence)}" : "");

    /// <summary>Null unless it was sized.</summary>
    public static (double Up, double Down)? MeanOperatingMw(this RunResult result)
    {
        if (result.Reserve?.Periods.Any(period => period.Operating is not null) != true)
        {
            return null;
        }

        var periods = result.Day.Periods.Take(result.Day.PublishedCount()).ToList();
        return (periods.Average(period => period.OperatingUpMw), periods.Average(period => period.OperatingDownMw));
    }

    public static string Release(this StageRecord stage) => stage.Version.Length > 0 ? stage.Version : "not recorded";

    /// <summary>Such as "0.3.0 (mtdp, commitment); 0.2.0 (verification)". Null where no stage has ended.</summary>
    public static string? Releases(this RunResult result) => result.Stages.Count == 0
        ? null
        : string.Join("; ", result.Stages.GroupBy(Release, stage => stage.Stage).Select(stages => $"{stages.Key} ({string.Join(", ", stages)})"));

    private static bool SizesItsOwnReserve(RunResult result) => result is { Reserve: not null, Replay: null, CheckedRunId: "" };

    private static string Confidence(double confidence) => string.Create(CultureInfo.InvariantCulture, $"confidence {confidence}");
}

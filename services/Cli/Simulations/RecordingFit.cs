using Headroom.Grid.Psse;
using Headroom.V1;

namespace Headroom.Cli.Simulations;

/// <summary>How a simulation compares with a recording.</summary>
/// <param name="Recording">The recording.</param>
/// <param name="FromHz">What its deviation is measured from.</param>
/// <param name="DeviationHz">Its greatest deviation, as a size.</param>
/// <param name="SuggestedLossMargin">The least whole percentage at which the simulated nadir is as deep. Null if none is.</param>
/// <param name="Warnings">With the recording's own.</param>
internal sealed record RecordingFit(FrequencyRecording Recording, double FromHz, double DeviationHz, double? SuggestedLossMargin, IReadOnlyList<string> Warnings)
{
    private const int MostMarginPercent = 100;

    /// <param name="recording">The recording.</param>
    /// <param name="fromHz">What its deviation is measured from.</param>
    /// <param name="isRise">The side on which the nadir lies.</param>
    /// <param name="nadirHz">The simulated nadir deviation with the losses this many times as large.</param>
    /// <exception cref="InputException">The recording never moves that way.</exception>
    public static RecordingFit Of(FrequencyRecording recording, double fromHz, bool isRise, Func<double, double> nadirHz)
    {
        double DeviationHz((double TimeS, double FrequencyHz) sample) => isRise ? sample.FrequencyHz - fromHz : fromHz - sample.FrequencyHz;
        var deviationHz = recording.Samples.Max(DeviationHz);
        if (deviationHz <= 0)
        {
            var start = fromHz == recording.BeforeHz ? "that at time 0" : "nominal";
            throw new InputException(recording.Name, $"its frequency never {(isRise ? "rises above" : "falls below")} {start}, as it must after this trip");
        }

        List<string> warnings = [.. recording.Warnings];
        if (DeviationHz(recording.Samples[^1]) == deviationHz)
        {
            warnings.Add($"{recording.Name}: ends at its greatest deviation, so the nadir may lie beyond it and the margin be too small");
        }

        var margin = Enumerable.Range(0, double.IsFinite(nadirHz(1)) ? MostMarginPercent + 1 : 0)
            .Select(percent => (double?)percent / 100)
            .FirstOrDefault(margin => nadirHz(1 + margin!.Value) >= deviationHz);
        return new RecordingFit(recording, fromHz, deviationHz, margin, warnings);
    }
}

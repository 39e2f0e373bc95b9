using System.Globalization;
using Headroom.Reporting.Files;
using Headroom.V1;

namespace Headroom.Reporting.Results;

internal static class SettingsText
{
    private const int HashDigits = 12;

    public static string ShortHash(string hash) => string.Concat(hash.Take(HashDigits));

    public static IReadOnlyList<(string Name, string Value)> Of(RunSettings? settings)
    {
        settings ??= new();
        var commitment = settings.Commitment ?? new();
        return
        [
            ("Gap", Number(commitment.HasGap, commitment.Gap, "default")),
            ("Time limit (s)", Number(commitment.HasTimeLimitS, commitment.TimeLimitS, "default")),
            ("Droop gains", Json.Name(commitment.Droop)),
            ("Solver", Json.Name(commitment.Solver)),
            ("Strategy", Json.Name(commitment.Strategy)),
            ("Nadir bound", Json.Name(commitment.NadirBound)),
            ("Threads", Number(commitment.Threads > 0, commitment.Threads, "all")),
            ("Least shortfall", commitment.LeastShortfall ? "yes" : "no"),
            ("MTDP method", Json.Name(settings.MtdpMethod)),
            ("Reserve method", settings.ReserveMethod.Length > 0 ? settings.ReserveMethod : "default"),
            ("Given reserve up (MW)", Number(settings.HasReserveUpMw, settings.ReserveUpMw, "none")),
            ("Given reserve down (MW)", Number(settings.HasReserveDownMw, settings.ReserveDownMw, "none")),
            ("Frequency limits", settings.WithoutFrequencyLimits ? "left out" : "held"),
            ("Seed", settings.Seed.ToString(CultureInfo.InvariantCulture)),
        ];
    }

    private static string Number(bool present, double value, string otherwise) =>
        present ? value.ToString(CultureInfo.InvariantCulture) : otherwise;
}

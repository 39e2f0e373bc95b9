using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>The frequency limits on each side of nominal.</summary>
internal static class FrequencySides
{
    /// <summary>A trip is followed at least this long.</summary>
    public const double SimulatedS = 60;

    /// <summary>How violations and shortfalls name the limits after a trip.</summary>
    public static string[] LimitKinds => ["rocof", "nadir", "steady", "shedding"];

    public static double PeakLimitHz(this FrequencyLimits limits, bool isRise) =>
        isRise && limits.HasMaxRiseDeviationHz ? limits.MaxRiseDeviationHz : limits.MaxNadirDeviationHz;

    public static double SteadyLimitHz(this FrequencyLimits limits, bool isRise) =>
        isRise && limits.HasMaxSteadyRiseHz ? limits.MaxSteadyRiseHz : limits.MaxSteadyDeviationHz;

    public static bool IsSymmetric(this FrequencyLimits limits) =>
        limits.PeakLimitHz(isRise: true) == limits.MaxNadirDeviationHz && limits.SteadyLimitHz(isRise: true) == limits.MaxSteadyDeviationHz;

    public static bool Saturates(this FrequencyLimits? limits) => limits?.Response == ResponseModel.Saturating;

    /// <summary>49.5 for 0.5 would call every schedule secure.</summary>
    public static void CheckDeviation(this FrequencyLimits limits, Place at, string field, double hz) => at.Require(
        field, hz, !(limits.NominalHz > 0 && hz > limits.NominalHz / 2), "must be a distance from the nominal frequency, such as 0.5");
}

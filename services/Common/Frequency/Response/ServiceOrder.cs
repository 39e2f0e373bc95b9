using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>What a service is asked for.</summary>
internal static class ServiceOrder
{
    public static bool FiresWhole(this ResponseService service) => !service.HasFullDeviationHz;

    /// <summary>Whether it still gives anything once frequency has settled.</summary>
    public static bool Lasts(this ResponseService service) => !service.FiresWhole() || !service.HasDurationS;

    /// <summary>The share of the MW held that a proportional service is ordered to give, at a deviation to its own side.</summary>
    public static double OrderShare(this ResponseService service, double deviationHz)
    {
        var (kneeHz, kneeShare) = service.HasKneeDeviationHz ? (service.KneeDeviationHz, service.KneeShare) : (service.DeadbandHz, 0);
        return deviationHz <= service.DeadbandHz ? 0
            : deviationHz >= service.FullDeviationHz ? 1
            : deviationHz < kneeHz ? kneeShare * (deviationHz - service.DeadbandHz) / (kneeHz - service.DeadbandHz)
            : double.Lerp(kneeShare, 1, (deviationHz - kneeHz) / (service.FullDeviationHz - kneeHz));
    }
}

using Headroom.Reserve;
using Headroom.V1;

namespace Headroom.Cli.Studies;

/// <summary>One of the three ways of scheduling that the paper compares.</summary>
internal sealed record StudyModel(string Name, string Description, DroopMode Droop, MtdpMethod Mtdp, bool SizesReserve)
{
    public static IReadOnlyList<StudyModel> All { get; } =
    [
        new("A", "optimised droop gains, the MTDP network, sized reserve", DroopMode.Optimised, MtdpMethod.Network, SizesReserve: true),
        new("B", "fixed droop gains, the MTDP network, sized reserve", DroopMode.Fixed, MtdpMethod.Network, SizesReserve: true),
        new("C", "optimised droop gains, planes by region, reserve as held", DroopMode.Optimised, MtdpMethod.Regions, SizesReserve: false),
    ];

    /// <summary>A given requirement holds for all three models, so a case without a history can be studied too.</summary>
    public RunSettings Settings(RunSettings shared)
    {
        var settings = shared.Clone();
        settings.MtdpMethod = Mtdp;
        settings.Commitment.Droop = Droop;
        settings.Commitment.NadirBound = NadirBound.Planes;
        if (!SizesReserve && !shared.HasReserveUpMw)
        {
            settings.ReserveMethod = ReserveMethods.History;
        }

        return settings;
    }
}

using Headroom.Reserve;
using Headroom.V1;

namespace Headroom.Cli.Studies;

/// <summary>One of the three ways of scheduling that the paper compares, or the first of them without sized operating reserve.</summary>
internal sealed record StudyModel(string Name, string Description, DroopMode Droop, MtdpMethod Mtdp, bool SizesReserve)
{
    public static IReadOnlyList<StudyModel> All { get; } =
    [
        new("A", "optimised droop gains, the MTDP network, sized reserve", DroopMode.Optimised, MtdpMethod.Network, SizesReserve: true),
        new("B", "fixed droop gains, the MTDP network, sized reserve", DroopMode.Fixed, MtdpMethod.Network, SizesReserve: true),
        new("C", "optimised droop gains, planes by region, reserve as held", DroopMode.Optimised, MtdpMethod.Regions, SizesReserve: false),
    ];

    public static StudyModel FixedShare { get; } =
        All[0] with { Name = "D", Description = "model A with operating reserve at its fixed share of load alone", SizesOperatingReserve = false };

    public bool SizesOperatingReserve { get; private init; } = true;

    /// <param name="names">Such as "A,D". Null: the paper's three, and D where a replay can show what sized operating reserve buys.</param>
    /// <exception cref="InputException">A name is unknown, or D would be the same as A.</exception>
    public static IReadOnlyList<StudyModel> Chosen(string? names, Case source, bool replays)
    {
        StudyModel[] known = source.OperatingReserve is null ? [.. All] : [.. All, FixedShare];
        if (names is null)
        {
            return replays ? known : All;
        }

        var asked = names.ToUpperInvariant().Split(',', StringSplitOptions.TrimEntries);
        return asked.Except(known.Select(model => model.Name)).Any()
            ? throw new InputException("--models", "must list some of A, B, C and, where the case has operating_reserve.confidence, D")
            : [.. known.Where(model => asked.Contains(model.Name))];
    }

    /// <summary>A given requirement holds for every model, so a case without a history can be studied too.</summary>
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

using Headroom.V1;

namespace Headroom.Grid.Frequency.Governors;

internal static class GovernorModels
{
    /// <summary>The model of a machine that has no governor.</summary>
    public const string None = "NONE";

    public static IReadOnlyList<GovernorModel> All { get; } =
    [
        .. WithVariant<Degov1>("DEGOV1"),
        .. WithVariant<Gast>("GAST"),
        .. WithVariant<Ggov1>("GGOV1"),
        .. WithVariant<Hygov>("HYGOV"),
        .. WithVariant<Ieeeg1>("IEEEG1"),
        .. WithVariant<Ieeeg3>("IEEEG3"),
        .. WithVariant<Ieesgo>("IEESGO"),
        .. WithVariant<Pidgov>("PIDGOV"),
        .. WithVariant<Tgov1>("TGOV1"),
        new GovernorModel<Wsieg1>("WSIEG1"),
    ];

    private static Dictionary<string, GovernorModel> ByName { get; } = All.ToDictionary(model => model.Name);

    public static GovernorModel? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Also by PSS/E's other names for a variant: TGOV1D for TGOV1DU, and IEEEG1SDU and IEEEG1CDU for IEEEG1DU.</summary>
    public static GovernorModel? FindAsInPsse(string name) =>
        Find(name) ?? Find(name is "IEEEG1SDU" or "IEEEG1CDU" ? "IEEEG1DU" : $"{name}U");

    /// <summary>Null for the reheat form, and for a unit without a governor.</summary>
    public static GovernorModel? Model(this Generator unit) => unit.Governor is null ? null : Find(unit.Governor.Model);

    /// <summary>Null for the reheat form.</summary>
    public static Characteristic? Characteristic(this Generator unit)
    {
        if (unit.Governor is null)
        {
            return null;
        }

        var described = unit.Model()?.Describe(new ConstantValues(unit.Governor.Constants)) ?? default;
        return described.BaseMw > 0 ? described : described with { BaseMw = unit.BaseMva() };
    }

    private static GovernorModel[] WithVariant<T>(string name)
        where T : unmanaged, IGovernor<T> => [new GovernorModel<T>(name), new GovernorModel<T>($"{name}DU", hasDeadbands: true)];
}

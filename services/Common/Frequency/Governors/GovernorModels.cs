using Headroom.V1;

namespace Headroom.Grid.Frequency.Governors;

internal static class GovernorModels
{
    /// <summary>The model of a machine that has no governor.</summary>
    public const string None = "NONE";

    public static IReadOnlyList<GovernorModel> All { get; } =
    [
        new GovernorModel<Gast>("GAST"),
        new GovernorModel<Ggov1>("GGOV1"),
        new GovernorModel<Hygov>("HYGOV"),
        new GovernorModel<Ieeeg1>("IEEEG1"),
        new GovernorModel<Ieesgo>("IEESGO"),
        new GovernorModel<Tgov1>("TGOV1"),
    ];

    public static GovernorModel? Find(string name) => All.FirstOrDefault(model => model.Name == name);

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
}

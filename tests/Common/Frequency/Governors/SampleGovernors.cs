using Headroom.Grid.Frequency.Governors;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

/// <summary>Made-up constants, with a ceiling near 0.9 and a floor near 0.2 per unit.</summary>
internal static class SampleGovernors
{
    public static Governor Degov1 => Of("DEGOV1", 0, 0.2, 0.1, 0.3, 8, 0.4, 0.1, 0.2, 0.05, 0.9, 0.2, 0.05, 0.1);

    public static Governor Gast => Of("GAST", 0.05, 0.4, 0.1, 3, 0.9, 2, 1, 0.2, 0.1);

    public static Governor Ggov1 => Of(
        "GGOV1", 1, 1, 0.04, 1, 0.05, -0.05, 10, 2, 0, 1, 1, 0.3, 0.5, 1.5, 0.2, 0.1, 0, 0, 3, 2, 0.67, 0.9, 0, 0.1, -0.1, 0, 0.01, 10, 0.1, 0, 0, 4, 5);

    public static Governor Hygov => Of("HYGOV", 0.05, 0.4, 5, 0.05, 0.3, 0.03, 0.9, 0.25, 1.2, 1.1, 0.5, 0.08);

    public static Governor Ieeeg1 => Of("IEEEG1", 20, 0.2, 0.05, 0.15, 0.05, -0.04, 1, 0.25, 0.3, 0.25, 0, 7, 0.3, 0, 0.5, 0.2, 0, 0.4, 0.15, 0);

    public static Governor Ieeeg3 => Of("IEEEG3", 0.2, 0.05, 0.05, -0.04, 0.82, 0.18, 0.05, 0.3, 6, 1.1, 0.5, 1, 1.5, 1.1);

    public static Governor Ieesgo => Of("IEESGO", 0.2, 0.1, 0.15, 0.3, 8, 0.4, 20, 0.7, 0.43, 0.9, 0.2);

    public static Governor Pidgov => Of("PIDGOV", 1, 0.05, 0.1, 2, 0.4, 0.5, 0.1, 0.3, 0.3, 0.1, 0.4, 0.35, 0.8, 0.85, 1, 0.87, 0.27, 1, 1.1, 0.05, -0.04);

    public static Governor Wsieg1 => Of(
        "WSIEG1", 20, 0.2, 0.05, 0.15, 0.05, -0.04, 0.8, 0.16, 0.3, 0.3, 0, 7, 0.3, 0, 0.5, 0.2, 0, 0.4, 0.2, 0, 0, 0, 0, 0, 0.4, 0.52, 0.6, 0.75, 0.8, 0.9, 1, 1, 0);

    public static Governor Tgov1 => Of("TGOV1", 0.05, 0.4, 0.9, 0.2, 2, 7, 0.3);

    public static Governor Of(string model, params double[] values)
    {
        var governor = new Governor { Model = model };
        foreach (var (constant, value) in GovernorModels.Find(model).Constants.Zip(values))
        {
            governor.Constants[constant.Name] = value;
        }

        return governor;
    }
}

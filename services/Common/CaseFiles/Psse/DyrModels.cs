using System.Text.RegularExpressions;
using Headroom.Grid.Frequency.Governors;

namespace Headroom.Grid.Psse;

/// <summary>Tells apart the models of a .dyr file that are not governors.</summary>
internal static partial class DyrModels
{
    private const string RoundRotor = "T'do T''do T'qo T''qo H D Xd Xq X'd X'q X''d Xl S(1.0) S(1.2)";
    private const string SalientPole = "T'do T''do T''qo H D Xd Xq X'd X''d Xl S(1.0) S(1.2)";
    private const string Subtransient = "T'do T''do T'qo T''qo H D Xd Xq X'd X'q X''d X''q Xl S(1.0) S(1.2)";

    private static readonly Dictionary<string, string> Synchronous = new()
    {
        ["GENCLS"] = "H D",
        ["GENDCO"] = $"{RoundRotor} Ta",
        ["GENROE"] = RoundRotor,
        ["GENROU"] = RoundRotor,
        ["GENSAE"] = SalientPole,
        ["GENSAL"] = SalientPole,
        ["GENTPF1"] = Subtransient,
        ["GENTPJ1"] = $"{Subtransient} Kis",
        ["GENTRA"] = "T'do H D Xd Xq X'd S(1.0) S(1.2) AF",
    };

    /// <summary>The fields of a synchronous machine's record. Null for any other model.</summary>
    public static string[]? MachineFields(string model) => Synchronous.GetValueOrDefault(model)?.Split(' ');

    public static bool IsRead(string model) => Synchronous.ContainsKey(model) || GovernorModels.FindAsInPsse(model) is not null;

    public static bool IsInverter(string model) => Inverter().IsMatch(model);

    /// <summary>An outer loop that brings a machine back to its set power.</summary>
    public static bool IsLoadController(string model) => model.Contains("LCFB", StringComparison.Ordinal);

    /// <summary>Whether the model is one that is written for solar plants.</summary>
    public static bool IsSolar(string model) => Solar().IsMatch(model);

    /// <summary>Exciters, their limiters and stabilisers, which act on voltage alone.</summary>
    public static bool IsVoltageControl(string model) => VoltageControl().IsMatch(model);

    [GeneratedRegex("^(REGC|REEC|REPC|REGFM|WT[1-4]|WTDT|WTAR|WTPT|WTTQ|PVG|PVE|PANEL|IRRAD|DER|CBEST)")]
    private static partial Regex Inverter();

    [GeneratedRegex("^(REECB|PV|PANEL|IRRAD)")]
    private static partial Regex Solar();

    [GeneratedRegex(@"^(ES[ADSU]|EX|AC\d|DC\d|ST\d|IEEET|IEEEX|IEET|IEEX|IEEEST|IEE2ST|IEEEVC|PSS|STAB|SEXS|SCRX|REXS|URST|URHIDT|BBSEX|BUDCZT|CELIN"
        + "|EMAC|IVOEX|IVOST|OSTB|PTIST|BEPSST|SYNAXBU|MAXEX|MNLEX|UEL|OEL|COMP|REMCMP)")]
    private static partial Regex VoltageControl();
}

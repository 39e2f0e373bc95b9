using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Cli.Frame;

/// <summary>Options whose values read the same in every locale. Each is null when it is not given.</summary>
internal static class OptionTypes
{
    public static Option<double?> Number(string name, string valueName, string description) =>
        Create<double>(name, valueName, description, "a number with a decimal point, such as 0.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
                ? value
                : null);

    public static Option<int?> WholeNumber(string name, string description) =>
        Create<int>(name, "N", description, "a whole number", text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) ? value : null);

    public static Option<LocalDate?> Date(string name, string description) =>
        Create<LocalDate>(name, "YYYY-MM-DD", description, "a date such as 2023-05-02", text =>
            LocalDatePattern.Iso.Parse(text) is { Success: true } parsed ? parsed.Value : null);

    /// <summary>--out. An empty name, as from an unset variable in a script, would replace files in the working folder.</summary>
    public static Option<string> ResultFolder(string description, string? byDefault = null)
    {
        var option = new Option<string>("--out") { Description = description, HelpName = "DIR" };
        option.DefaultValueFactory = byDefault is null ? null : _ => byDefault;
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var folder }] && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
            {
                result.AddError($"--out needs a folder, not {(File.Exists(folder) ? "the file " : "")}'{folder}'.");
            }
        });
        return option;
    }

    /// <summary>One of an enum's members, by its name in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>()
            .ToDictionary(value => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}"), StringComparer.OrdinalIgnoreCase);
        return Create<T>(name, string.Join('|', choices.Keys), description, string.Join(" or ", choices.Keys), text =>
            choices.TryGetValue(text, out var value) ? value : null);
    }

    private static Option<T?> Create<T>(string name, string valueName, string description, string expected, Func<string, T?> parse)
        where T : struct
    {
        return new Option<T?>(name) { Description = description, HelpName = valueName, CustomParser = Parse };

        T? Parse(ArgumentResult result)
        {
            var text = result.Tokens[0].Value;
            var value = parse(text);
            if (value is null)
            {
                result.AddError($"{name} needs {expected}, not '{text}'.");
            }

            return value;
        }
    }
}

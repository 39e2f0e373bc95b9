using System.Globalization;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Hosting;

/// <summary>Reads a service's settings. The key PORT is the environment variable HEADROOM_PORT.</summary>
public static class SettingsReader
{
    public const string Prefix = "HEADROOM_";

    public static IConfiguration FromEnvironment() => new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build();

    /// <returns>Null when the setting is absent or blank.</returns>
    public static string? Text(this IConfiguration settings, string key) =>
        string.IsNullOrWhiteSpace(settings[key]) ? null : settings[key]!.Trim();

    /// <summary>A setting that may instead stand in the file that KEY_FILE names.</summary>
    public static string? Secret(this IConfiguration settings, string key)
    {
        if (settings.Text($"{key}_FILE") is not { } file)
        {
            return settings.Text(key);
        }

        var secret = File.Exists(file) ? File.ReadAllText(file).Trim() : "";
        return secret.Length > 0 ? secret : throw Problem($"{key}_FILE", $"{file} is absent or empty");
    }

    public static int WholeNumber(this IConfiguration settings, string key, int fallback, int least, int most)
    {
        if (settings.Text(key) is not { } text)
        {
            return fallback;
        }

        return int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw Problem(key, $"must be a whole number from {least} to {most}, not '{text}'");
    }

    /// <summary>A URL may hold a password, so an error never repeats it.</summary>
    public static Uri? Url(this IConfiguration settings, string key, params string[] schemes)
    {
        if (settings.Secret(key) is not { } text)
        {
            return null;
        }

        return Uri.TryCreate(text, UriKind.Absolute, out var url) && schemes.Contains(url.Scheme)
            ? url
            : throw Problem(key, $"must be a URL that starts with {string.Join(" or ", schemes.Select(scheme => $"{scheme}://"))}");
    }

    public static InputException Problem(string key, string message) => new(Prefix + key, message);
}

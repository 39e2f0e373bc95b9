using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Headroom.Reporting.Files;

internal static class Json
{
    // These files are never placed in a page, so an offset's "+" and accented names can stay readable.
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Null where JSON has no number for the value.</summary>
    public static JsonNode? Number(double? value, int? decimals = null) =>
        value is { } number && double.IsFinite(number) ? (decimals is { } places ? Math.Round(number, places) : number) + 0.0 : null;

    public static JsonArray Array<T>(IEnumerable<T>? items, Func<T, JsonNode?> convert) => [.. items?.Select(convert) ?? []];

    public static JsonArray Array(IEnumerable<string> items) => Array(items, item => item);

    public static JsonObject Object(IEnumerable<(string Key, JsonNode? Value)> entries)
    {
        var json = new JsonObject();
        foreach (var (key, value) in entries)
        {
            json[key] = value;
        }

        return json;
    }

    /// <summary>"NoSchedule" becomes "no_schedule".</summary>
    public static string Name(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static byte[] ToBytes(this JsonNode json) => Encoding.UTF8.GetBytes(json.ToJsonString(Readable) + "\n");
}

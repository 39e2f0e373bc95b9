using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Headroom.Grid.Input;

internal static class JsonFile
{
    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A file for people to edit.</summary>
    public static byte[] Bytes(JsonNode json) => Encoding.UTF8.GetBytes(json.ToJsonString(Readable) + "\n");

    /// <summary>The file's root object. Comments and trailing commas are allowed, and the file may be packed with gzip.</summary>
    public static JsonSection Read(string path, string name, long mostBytes, Findings findings)
    {
        try
        {
            var root = JsonElement.Parse(GzipFile.Unpacked(path, name, mostBytes) ?? TextFile.ReadAll(path, name, mostBytes, findings), Options);
            CheckText(root);
            return root.ValueKind == JsonValueKind.Object
                ? new JsonSection(root, name, "", exactKeys: false, findings)
                : throw Findings.Refusal(name, 0, "", "must hold one JSON object, in { }");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = (int)((error as JsonException)?.LineNumber + 1 ?? 0);
            var cause = $"is not valid JSON: {error.Message.Split(" LineNumber:")[0]}";
            throw Findings.Refusal(name, line, "", GzipFile.IsPacked(path) ? $"once unpacked, it {cause} The file may have been cut short" : WithEncoding(cause, path, name));
        }
    }

    private static string WithEncoding(string cause, string path, string name)
    {
        if (!TextFile.Detect(path, name, stated: null, new Findings()).IsSingleByte)
        {
            return cause;
        }

        return DoubleByteText.Readings(File.ReadAllBytes(path)).FirstOrDefault(reading => IsValid(reading.Text)).Name is { } encoding
            ? $"its encoding is not UTF-8, and looks like {encoding}; save the file as UTF-8"
            : $"{cause} Its encoding is not UTF-8, which may be the cause (Shift-JIS, GBK or Big5?); save the file as UTF-8";
    }

    private static bool IsValid(string text)
    {
        try
        {
            JsonElement.Parse(text, Options);
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    // Half of a surrogate pair passes the parser and throws only when the text is read.
    private static void CheckText(JsonElement element)
    {
        IEnumerable<JsonElement> inner = element.ValueKind switch
        {
            JsonValueKind.Object => element.EnumerateObject().Where(member => member.Name is not null).Select(member => member.Value),
            JsonValueKind.Array => element.EnumerateArray(),
            JsonValueKind.String when element.GetString() is not null => [],
            _ => [],
        };
        foreach (var child in inner)
        {
            CheckText(child);
        }
    }
}

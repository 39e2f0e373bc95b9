using System.Text.Json;

namespace Headroom.Grid.Input;

internal static class JsonFile
{
    /// <summary>The file's root object. Comments and trailing commas are allowed.</summary>
    public static JsonSection Read(string path, string name, long mostBytes, Findings findings)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.Nesting,
        };
        try
        {
            var root = JsonElement.Parse(TextFile.ReadAll(path, name, mostBytes, findings), options);
            CheckText(root);
            return root.ValueKind == JsonValueKind.Object
                ? new JsonSection(root, name, "", exactKeys: false, findings)
                : throw Findings.Refusal(name, 0, "", "must hold one JSON object, in { }");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = (int)((error as JsonException)?.LineNumber + 1 ?? 0);
            throw Findings.Refusal(name, line, "", $"is not valid JSON: {error.Message.Split(" LineNumber:")[0]}");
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

using System.Text.Json.Nodes;
using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using NJsonSchema;

namespace Headroom.Grid.Tests.Cases;

public class SchemaTests
{
    private const string EveryObject = """
        "infeeds": [{ "id": "link", "loss_mw": 90 }], "defaults": { "missing": [-999, "x"] }, "operating_reserve": { "confidence": 0.9 },
        "generators": { "columns": { "id": "id" } }, "history": { "ace_mw": [{ "scale": -1 }] }, "forecast": { "load_mw": { }, "plants": { } }
        """;

    private static readonly string SchemaText = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "contracts", "case.schema.json"));

    [Theory]
    [InlineData("", "")]
    [InlineData("frequency.", "properties/frequency")]
    [InlineData("secondary_reserve.", "properties/secondary_reserve")]
    [InlineData("operating_reserve.", "properties/operating_reserve")]
    [InlineData("infeeds[0].", "properties/infeeds/items")]
    [InlineData("defaults.", "properties/defaults")]
    [InlineData("generators.", "definitions/table/anyOf/1")]
    [InlineData("history.", "properties/history/anyOf/1")]
    [InlineData("forecast.", "properties/forecast/anyOf/1")]
    [InlineData("history.ace_mw[0].", "definitions/source")]
    public void The_schema_has_the_keys_that_the_reader_asks_for(string prefix, string place)
    {
        using var folder = new SmallCase();
        var keys = new List<string>();
        CaseReader.Inspect(folder.Set(EveryObject).Path, confined: false, json => keys.AddRange(json.AskedKeys));
        var asked = keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal)).Select(key => key[prefix.Length..]).Where(key => !key.Contains('.'));
        var node = place.Split('/', StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(JsonNode.Parse(SchemaText)!, (parent, step) => parent is JsonArray list ? list[step[0] - '0']! : parent[step]!);
        Assert.Equal(node["properties"]!.AsObject().Select(property => property.Key).Order(), asked.Distinct().Order());
    }

    [Fact]
    public async Task The_schema_accepts_what_we_write_and_refuses_a_slip()
    {
        var schema = await JsonSchema.FromJsonAsync(SchemaText);
        using var folder = new SmallCase();
        DemoCase.Write(folder["demo"]);
        Assert.Empty(schema.Validate(File.ReadAllText(folder["demo/case.json"])));
        Assert.Empty(schema.Validate(File.ReadAllText(folder.Set(EveryObject)["case.json"])));
        Assert.NotEmpty(schema.Validate(File.ReadAllText(folder.Set("\"history\": { \"ace_mw\": { \"scael\": -1 } }")["case.json"])));
    }
}

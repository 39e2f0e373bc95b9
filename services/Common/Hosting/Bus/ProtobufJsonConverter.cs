using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;

namespace Headroom.Hosting.Bus;

/// <summary>Hands protobuf messages to protobuf's own JSON code. MassTransit's would silently empty their repeated fields.</summary>
internal sealed class ProtobufJsonConverter : JsonConverter<IMessage>
{
    // A newer service may send fields that this one does not know.
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(IMessage));

    public override IMessage Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var json = JsonDocument.ParseValue(ref reader);
        var empty = (IMessage)Activator.CreateInstance(typeToConvert)!;
        return Parser.Parse(json.RootElement.GetRawText(), empty.Descriptor);
    }

    public override void Write(Utf8JsonWriter writer, IMessage value, JsonSerializerOptions options) =>
        writer.WriteRawValue(JsonFormatter.Default.Format(value));
}

using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Headroom.Grid;

/// <summary>Reads a message by its descriptor, for code that must cover every field without naming one.</summary>
internal static class MessageFields
{
    /// <returns>Null for an optional field that is not set.</returns>
    public static object? ValueOf(this IMessage message, FieldDescriptor field) =>
        field.HasPresence && !field.Accessor.HasValue(message) ? null : field.Accessor.GetValue(message);

    /// <returns>Null also where the message has no such field.</returns>
    public static object? ValueOf(this IMessage message, string field) =>
        message.Descriptor.FindFieldByName(field) is { } found ? message.ValueOf(found) : null;

    /// <summary>What tells an item from the others of its list: its id, or a bus's number. Null if it has neither.</summary>
    public static string? IdOf(object? item) =>
        item is IMessage message && (message.ValueOf("id") ?? message.ValueOf("number")) is { } id
            ? Convert.ToString(id, CultureInfo.InvariantCulture)
            : null;
}

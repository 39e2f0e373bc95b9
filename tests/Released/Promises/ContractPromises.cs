using System.Reflection;
using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Headroom.Promises;

/// <summary>Every message, field, call and route of the protobuf contracts.</summary>
internal static class ContractPromises
{
    public static IEnumerable<string> Of(Assembly contracts) =>
        contracts.GetExportedTypes()
            .Select(type => type.GetProperty("Descriptor")?.GetValue(null)).OfType<FileDescriptor>()
            .SelectMany(Of).Select(line => $"proto {line}");

    private static IEnumerable<string> Of(FileDescriptor file) =>
    [
        $"{file.Name} has package {file.Package} and namespace {file.GetOptions().CsharpNamespace}",
        .. file.MessageTypes.SelectMany(Of),
        .. file.EnumTypes.SelectMany(Of),
        .. file.Services.SelectMany(service => service.Methods).SelectMany(Of),
    ];

    private static IEnumerable<string> Of(MessageDescriptor message) =>
    [
        $"{Name(message)} is in {message.File.Name}",
        .. message.Fields.InFieldNumberOrder().SelectMany(Of),
        .. message.NestedTypes.SelectMany(Of),
        .. message.EnumTypes.SelectMany(Of),
    ];

    private static IEnumerable<string> Of(EnumDescriptor choices) =>
        [$"{Name(choices)} is in {choices.File.Name}", .. choices.Values.Select(value => $"{Name(value)} = {value.Number}")];

    private static IEnumerable<string> Of(FieldDescriptor field)
    {
        var type = field.FieldType switch
        {
            FieldType.Message => Name(field.MessageType),
            FieldType.Enum => Name(field.EnumType),
            var scalar => scalar.ToString().ToLowerInvariant(),
        };
        var label = field.IsRepeated ? "repeated " : "";
        var oneof = field.RealContainingOneof is { } group ? $", oneof {group.Name}" : "";
        yield return $"{Name(field)} = {field.FieldNumber}: {label}{type}, JSON {field.JsonName}{oneof}";
        if (field.ToProto().Proto3Optional)
        {
            yield return $"{Name(field)} is optional";
        }
    }

    private static IEnumerable<string> Of(MethodDescriptor call)
    {
        var (takes, gives) = (call.IsClientStreaming ? "stream " : "", call.IsServerStreaming ? "stream " : "");
        yield return $"{Name(call)}({takes}{Name(call.InputType)}) returns {gives}{Name(call.OutputType)}";
        if (call.GetOptions()?.GetExtension(AnnotationsExtensions.Http) is not { } rule)
        {
            yield break;
        }

        foreach (var route in rule.AdditionalBindings.Prepend(rule).Select(binding => binding.Clone()))
        {
            route.AdditionalBindings.Clear();
            yield return $"{Name(call)} has the route {JsonFormatter.Default.Format(route)}";
        }
    }

    private static string Name(IDescriptor descriptor) => descriptor.FullName.Replace("headroom.v1.", "");
}

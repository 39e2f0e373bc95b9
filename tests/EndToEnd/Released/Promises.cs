using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Released;

/// <summary>What this build offers to other programs, one fact a line. An addition only adds lines, and a break loses one.</summary>
internal static partial class Promises
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string[] Libraries =
        ["Contracts", "Grid", "Hosting", "Reporting", "Solver", "Coordinator", "Forecast", "Reserve", "Mtdp", "Commitment", "Verification"];

    public static IEnumerable<string> OfContracts() =>
        typeof(Run).Assembly.GetExportedTypes()
            .Select(type => type.GetProperty("Descriptor")?.GetValue(null)).OfType<FileDescriptor>()
            .SelectMany(Of).Select(line => $"proto {line}");

    /// <summary>The breaks that remove no member, which the public API analyzer therefore lets pass.</summary>
    public static IEnumerable<string> OfTypes() =>
        from assembly in Libraries.Select(name => Assembly.Load($"Headroom.{name}"))
        from type in assembly.GetExportedTypes().Concat(assembly.GetForwardedTypes())
        where type.IsVisible && !IsGenerated(type)
        from line in Of(type)
        select $"type {type} of {assembly.GetName().Name} {line}";

    public static async Task<IEnumerable<string>> OfCommandLineAsync()
    {
        var lines = new List<string>();
        foreach (Match command in CommandInHelp().Matches(await HelpAsync("Commands")))
        {
            lines.Add($"command {command.Value}");
            foreach (Match option in OptionInHelp().Matches(await HelpAsync("Options", command.Value)))
            {
                var name = $"command {command.Value} {option.Groups["name"]}";
                lines.AddRange([name, .. option.Groups["choice"].Captures.Select(choice => $"{name} {choice}")]);
            }
        }

        return lines;
    }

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

    private static IEnumerable<string> Of(Type type)
    {
        var kind = type.IsInterface ? "interface" : type.IsEnum ? "enum" : type.IsValueType ? "struct" : "class";
        var members = (type.IsInterface ? type.GetInterfaces() : []).Append(type).SelectMany(part => part.GetMembers(Declared));
        var duties = members.Where(member => member is MethodInfo { IsAbstract: true } or PropertyInfo or System.Reflection.FieldInfo)
            .Where(member => member is MethodInfo || member.IsDefined(typeof(RequiredMemberAttribute)))
            .Select(member => member.Name).Order(StringComparer.Ordinal);
        yield return $"({kind}) requires {string.Join(", ", duties.DefaultIfEmpty("nothing"))}";
        if (type.IsClass && !type.IsSealed)
        {
            yield return "can be inherited";
        }

        if (type.IsClass && !type.IsAbstract)
        {
            yield return "is not abstract";
        }

        var inherited = type.BaseType?.GetInterfaces() ?? [];
        foreach (var parent in type.GetInterfaces().Except(inherited).Prepend(type.BaseType).Where(IsTelling))
        {
            yield return $"is a {parent}";
        }
    }

    private static bool IsTelling(Type parent) =>
        parent is { IsVisible: true } && parent != typeof(object) && parent != typeof(ValueType) && parent != typeof(Enum);

    // The contracts' lines cover what is generated from them, and Program is the entry point.
    private static bool IsGenerated(Type type) =>
        type.Name == "Program"
        || (type.Assembly == typeof(Run).Assembly && (type.IsEnum || type.IsNested || type.GetProperty("Descriptor") is not null));

    private static string Name(IDescriptor descriptor) => descriptor.FullName.Replace("headroom.v1.", "");

    private static async Task<string> HelpAsync(string section, params string[] command)
    {
        using var help = await ChildProcess.Dotnet("headroom", [.. command, "--help"]).ExitsAsync(0);
        return help.Output.Split("\n\n").Single(part => part.StartsWith($"{section}:", StringComparison.Ordinal));
    }

    [GeneratedRegex(@"(?<=^  )[a-z][\w-]*", RegexOptions.Multiline)]
    private static partial Regex CommandInHelp();

    [GeneratedRegex(@"^  (?<name>--[\w-]+)( <((?<choice>[a-z][\w-]*)\|)+(?<choice>[\w-]+)>)?", RegexOptions.Multiline)]
    private static partial Regex OptionInHelp();
}

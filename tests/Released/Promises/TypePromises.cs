using System.Reflection;
using System.Runtime.CompilerServices;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Components;

namespace Headroom.Promises;

/// <summary>Every public type, and the facts whose loss breaks its users although no member is removed.</summary>
internal static class TypePromises
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static IEnumerable<string> Of(Assembly assembly) =>
        from type in assembly.GetExportedTypes().Concat(assembly.GetForwardedTypes())
        where type.IsVisible && IsApi(type)
        from line in Of(type)
        select $"type {type} of {assembly.GetName().Name} {line}";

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

    // The compiler makes the entry point and each Razor component public, and the contracts' lines cover what protoc generates.
    private static bool IsApi(Type type) => type.FullName != "Program" && !IsRazor(type) && !IsFromProtoc(type);

    private static bool IsRazor(Type type) =>
        type.IsAssignableTo(typeof(IComponent)) || type.Name == "_Imports" || (type.IsNested && IsRazor(type.DeclaringType));

    private static bool IsFromProtoc(Type type) =>
        type.GetProperty("Descriptor")?.PropertyType.IsAssignableTo(typeof(IDescriptor)) == true
        || (type.IsEnum && type.GetFields().Any(field => field.IsDefined(typeof(OriginalNameAttribute))))
        || (type.IsNested && IsFromProtoc(type.DeclaringType));
}

using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Headroom.V1;

/// <summary>
/// The fields and enum values that a program knows. Each is a term such as "Generator.25": its type and its number.
/// Protobuf skips what it does not know, so a stage would otherwise plan without a limit that it was given.
/// </summary>
internal sealed class Vocabulary(IEnumerable<string> terms)
{
    private static readonly ConcurrentDictionary<MessageDescriptor, Vocabulary> ByType = new();

    public IReadOnlySet<string> Terms { get; } = terms.ToHashSet();

    /// <summary>All that this build knows of a message, at any depth.</summary>
    public static Vocabulary Of(MessageDescriptor type) => ByType.GetOrAdd(type, _ => Of(type, (_, _) => true));

    /// <summary>A part of that, chosen by each message or enum and each of its numbers.</summary>
    public static Vocabulary Of(MessageDescriptor type, Func<IDescriptor, int, bool> includes)
    {
        var entries = new HashSet<(IDescriptor Type, int Number)>();
        Collect(type, entries);
        return new(entries.Where(entry => includes(entry.Type, entry.Number)).Select(entry => Term(entry.Type, entry.Number)));
    }

    public static string Term(IDescriptor type, int number) =>
        FormattableString.Invariant($"{type.FullName.Replace("headroom.v1.", "", StringComparison.Ordinal)}.{number}");

    /// <exception cref="InputException">The request holds a field or an enum value that this build does not know.</exception>
    public static void RefuseUnknown(IMessage request)
    {
        var unknown = Of(request.Descriptor).UnknownAmong(TermsInUse.Of(request.ToByteArray(), request.Descriptor));
        if (unknown.Count > 0)
        {
            const string Advice = "is not known to this release of Headroom; leave it out, or upgrade this service";
            throw new InputException([.. unknown.Select(place => new InputProblem { File = place, Message = Advice })]);
        }
    }

    /// <returns>Where each stands in its request, such as "system.contingency_groups". What lies within one is not listed.</returns>
    public IReadOnlyList<string> UnknownAmong(TermsInUse used)
    {
        var places = used.Places.Where(entry => !Terms.Contains(entry.Key)).Select(entry => entry.Value).ToList();
        return [.. places.Where(place => !places.Exists(outer => place.StartsWith($"{outer}.", StringComparison.Ordinal)))];
    }

    private static void Collect(MessageDescriptor type, HashSet<(IDescriptor Type, int Number)> entries)
    {
        foreach (var field in type.Fields.InDeclarationOrder().Where(field => entries.Add((type, field.FieldNumber))))
        {
            if (field.FieldType == FieldType.Message)
            {
                Collect(field.MessageType, entries);
            }
            else if (field.FieldType == FieldType.Enum)
            {
                entries.UnionWith(field.EnumType.Values.Select(value => ((IDescriptor)field.EnumType, value.Number)));
            }
        }
    }
}

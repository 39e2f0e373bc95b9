using Google.Protobuf;
using Google.Protobuf.Reflection;
using static Google.Protobuf.WireFormat;

namespace Headroom.V1;

/// <summary>
/// The <see cref="Vocabulary"/> that a message uses. It is read from the message's bytes, which leave out every field
/// at its default, and keep those that even this build does not know.
/// </summary>
internal sealed class TermsInUse
{
    private readonly HashSet<(IDescriptor Type, int Number)> seen = [];

    // Known fields, which are nearly all that is read, are far quicker to look up by their descriptors.
    private readonly HashSet<FieldDescriptor> seenFields = [];
    private readonly OrderedDictionary<string, string> places = [];
    private readonly List<FieldDescriptor> parents = [];

    /// <summary>For each term, where it first stands, such as "system.generators.must_run".</summary>
    public IReadOnlyDictionary<string, string> Places => places;

    private string Prefix => string.Concat(parents.Select(parent => $"{parent.Name}."));

    public static TermsInUse Of(byte[] message, MessageDescriptor type)
    {
        var used = new TermsInUse();
        used.ReadMessage(new CodedInputStream(message), message.Length, type);
        return used;
    }

    private static long EndOfValue(CodedInputStream input) => input.ReadLength() + input.Position;

    private static bool Fits(FieldDescriptor field, WireType wireType) =>
        (field.IsRepeated && wireType == WireType.LengthDelimited) || wireType == field.FieldType switch
        {
            FieldType.Double or FieldType.Fixed64 or FieldType.SFixed64 => WireType.Fixed64,
            FieldType.Float or FieldType.Fixed32 or FieldType.SFixed32 => WireType.Fixed32,
            FieldType.String or FieldType.Bytes or FieldType.Message => WireType.LengthDelimited,
            _ => WireType.Varint,
        };

    private void ReadMessage(CodedInputStream input, long end, MessageDescriptor type)
    {
        while (input.Position < end && input.ReadTag() is not 0 and var tag)
        {
            var (number, wireType) = (GetTagFieldNumber(tag), GetTagWireType(tag));
            var field = type.FindFieldByNumber(number);
            if (field is not null && !Fits(field, wireType))
            {
                // Protobuf takes this for an unknown field too.
                places.TryAdd($"{Vocabulary.Term(type, number)} as {wireType}", $"{Prefix}{field.Name} with another type");
                input.SkipLastField();
                continue;
            }

            if (field is null ? seen.Add((type, number)) : seenFields.Add(field))
            {
                places.Add(Vocabulary.Term(type, number), Prefix + (field?.Name ?? $"(field {number})"));
            }

            ReadValue(input, field, wireType);
        }
    }

    private void ReadValue(CodedInputStream input, FieldDescriptor? field, WireType wireType)
    {
        switch (field?.FieldType)
        {
            case FieldType.Message:
                parents.Add(field);
                ReadMessage(input, EndOfValue(input), field.MessageType);
                parents.RemoveAt(parents.Count - 1);
                break;
            case FieldType.Enum when wireType == WireType.Varint:
                ReadEnum(input, field);
                break;
            case FieldType.Enum:
                for (var end = EndOfValue(input); input.Position < end;)
                {
                    ReadEnum(input, field);
                }

                break;
            default:
                input.SkipLastField();
                break;
        }
    }

    private void ReadEnum(CodedInputStream input, FieldDescriptor field)
    {
        var number = input.ReadEnum();
        if (seen.Add((field.EnumType, number)))
        {
            var name = field.EnumType.FindValueByNumber(number)?.Name ?? FormattableString.Invariant($"{number}");
            places.Add(Vocabulary.Term(field.EnumType, number), $"{Prefix}{field.Name} = {name}");
        }
    }
}

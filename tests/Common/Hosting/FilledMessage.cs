using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Headroom.Hosting.Tests;

/// <summary>Builds a message with every field set, to values that careless serializers lose.</summary>
internal static class FilledMessage
{
    private static readonly double[] Doubles = [double.PositiveInfinity, double.NegativeInfinity, double.NaN, 0.1 + 0.2, 5e-324];

    public static IMessage Of(MessageDescriptor type, Random random)
    {
        var message = type.Parser.ParseFrom([]);
        foreach (var field in type.Fields.InDeclarationOrder().OrderBy(_ => random.Next()))
        {
            if (field.IsMap)
            {
                var entry = field.MessageType.Fields;
                ((IDictionary)field.Accessor.GetValue(message))[Value(entry["key"], random)] = Value(entry["value"], random);
            }
            else if (field.IsRepeated)
            {
                var items = (IList)field.Accessor.GetValue(message);
                items.Add(Value(field, random));
                items.Add(Value(field, random));
            }
            else
            {
                field.Accessor.SetValue(message, Value(field, random));
            }
        }

        return message;
    }

    private static object Value(FieldDescriptor field, Random random) => field.FieldType switch
    {
        FieldType.Double => Doubles[random.Next(Doubles.Length)],
        FieldType.Float => 1.5f,
        FieldType.Int32 => random.Next() - 7,
        FieldType.Int64 => random.NextInt64(),
        FieldType.Bool => true,
        FieldType.String => "Liège \"2\" <\\>\n",
        FieldType.Bytes => ByteString.CopyFrom(0, 255, 10),
        FieldType.Enum => System.Enum.ToObject(field.EnumType.ClrType, field.EnumType.Values[^1].Number),
        FieldType.Message when field.MessageType == Timestamp.Descriptor => new Timestamp { Seconds = random.Next(), Nanos = 1 },
        FieldType.Message => Of(field.MessageType, random),
        _ => throw new NotSupportedException($"{field.FullName} is of a type that this test has yet to learn."),
    };
}

using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Verification.Tests;

/// <summary>Copies of a request that differ from it in one field, which is named by its path, such as "system.generators.droop".</summary>
internal static class FieldChanges
{
    private static readonly string[] Words = ["A", "Peaker", "1-2", "NONE", "Europe/Oslo", "primary", "Pond"];

    public static IEnumerable<string> PathsIn(MessageDescriptor type) =>
        type.Fields.InDeclarationOrder().SelectMany(field =>
            field.FieldType == FieldType.Message && !field.IsMap && field.MessageType != Timestamp.Descriptor
                ? PathsIn(field.MessageType).Select(path => $"{field.Name}.{path}")
                : [field.Name]);

    public static IEnumerable<VerificationRequest> Of(VerificationRequest request, string path)
    {
        var values = Slots(request, path.Split('.')).Select(slot => slot.Value).ToList();
        foreach (var (index, value) in values.Index())
        {
            foreach (var other in OtherValues(value))
            {
                yield return With((index, other));
            }

            // A number that others refer to can only be exchanged.
            if (index > 0 && !value.Equals(values[0]))
            {
                yield return With((0, value), (index, values[0]));
            }
        }

        VerificationRequest With(params (int Index, object Value)[] changes)
        {
            var changed = request.Clone();
            var slots = Slots(changed, path.Split('.')).ToList();
            Array.ForEach(changes, change => slots[change.Index].Set(change.Value));
            return changed;
        }
    }

    private static IEnumerable<object> OtherValues(object value) => value switch
    {
        double number => [(2 * number) + 1, number / 2, number + 1000, -1.0, 0.01],
        int number => [number + 1, number - 1, number / 4],
        bool flag => [!flag],
        string => Words,
        System.Enum choice => System.Enum.GetValues(choice.GetType()).Cast<object>(),
        Timestamp time => [new Timestamp { Seconds = time.Seconds + 60 }],
        _ => throw new NotSupportedException($"This test has yet to learn to change a {value.GetType().Name}."),
    };

    private static IEnumerable<(object Value, Action<object> Set)> Slots(IMessage message, string[] path)
    {
        var field = message.Descriptor.Fields[path[0]].Accessor;
        IEnumerable<(object Value, Action<object> Set)> slots = field.GetValue(message) switch
        {
            null => [],
            IDictionary map => map.Keys.Cast<object>().Select(key => (map[key], (Action<object>)(value => map[key] = value))),
            IList list => Enumerable.Range(0, list.Count).Select(index => (list[index], (Action<object>)(value => list[index] = value))),
            var single => [(single, value => field.SetValue(message, value))],
        };
        return path.Length == 1 ? slots : slots.SelectMany(slot => Slots((IMessage)slot.Value, path[1..]));
    }
}

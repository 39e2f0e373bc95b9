using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Headroom.Grid;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>Every figure of a system under a name. The system is walked by its descriptors, so a new field is compared too.</summary>
internal static class EquipmentFields
{
    // These are settings of case.json, and are compared under the form's labels.
    private static readonly string[] Settings =
        ["frequency", "infeeds", "outfeeds", "secondary_delivery_minutes", "reserve_uses_ramp", "outage_rating_factor", "generator_outage_rating_factor"];

    public static IEnumerable<(string Name, string Value)> Of(PowerSystem? system) => system is null ? [] : Of("", system, Settings);

    public static IEnumerable<(string Name, string Value)> Of(string prefix, IMessage message, params string[] except) =>
        message.Descriptor.Fields.InFieldNumberOrder()
            .Where(field => !except.Contains(field.Name))
            .SelectMany(field => message.ValueOf(field) switch
            {
                null => [],
                IList items => items.Cast<object>().SelectMany((item, index) => Value($"{prefix}{field.Name} {Key(item, index)}", item)),
                IDictionary map => map.Keys.Cast<object>().SelectMany(key => Value($"{prefix}{key}", map[key]!)),
                var value => Value(prefix + field.Name, value),
            });

    private static IEnumerable<(string, string)> Value(string name, object value) => value switch
    {
        IMessage message => Of($"{name}: ", message, Settings),
        double number => [(name, Wording.Show(number))],
        _ => [(name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")],
    };

    private static string Key(object item, int index) => item switch
    {
        GroupMember member => $"{member.Id}, {member.Resource}",
        ReserveOffer offer => $"{offer.Product}, {offer.Resource}",
        _ => MessageFields.IdOf(item) ?? (index + 1).ToString(CultureInfo.InvariantCulture),
    };
}

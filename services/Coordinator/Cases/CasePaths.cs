using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.V1;
using static Headroom.Grid.MessageFields;

namespace Headroom.Coordinator.Cases;

/// <summary>
/// Reaches each field of a case by a path of names and ids, such as system, generators, G89, startup_cost.
/// It goes by the contracts' descriptors, so a new field needs nothing here.
/// </summary>
internal static class CasePaths
{
    public const string Forecast = "forecast";
    public const string History = "history";

    // Outages are entries of their own. The other two decide nothing.
    private static readonly string[] LeftOut = ["outages", "name", "warnings"];

    public static bool IsSeries(IEnumerable<string> path) => path.First() is Forecast or History;

    /// <summary>The deepest paths at which the two differ. A series, and a list whose items have no ids, count as one field.</summary>
    public static List<string[]> Differences(Case one, Case other) =>
        [.. Differences(one, other, []).Where(path => !LeftOut.Contains(path[0]))];

    /// <returns>Null for a field that is not set, or an item that is not there.</returns>
    public static object? At(Case source, IEnumerable<string> path) => path.Aggregate((object?)source, Part);

    /// <summary>A copy to change. It shares the series, which are large, and which are only ever replaced whole.</summary>
    public static Case Editable(Case source)
    {
        var copy = new Case();
        foreach (var field in Case.Descriptor.Fields.InDeclarationOrder())
        {
            Assign(copy, field, Part(source, field.Name));
        }

        return copy;
    }

    /// <summary>Gives the target the source's value. Nothing happens if the target lacks the item that the field belongs to.</summary>
    public static void Copy(IReadOnlyList<string> path, Case source, Case target)
    {
        var value = At(source, path);
        switch (At(target, path.SkipLast(1)))
        {
            case IList items:
                Replace(items, Part(items, path[^1]), value);
                break;
            case IMessage message when message.Descriptor.FindFieldByName(path[^1]) is { } field:
                Assign(message, field, value);
                break;
        }
    }

    private static IEnumerable<string[]> Differences(object? one, object? other, string[] path)
    {
        if (Equals(one, other))
        {
            return [];
        }

        return PartsOf(one) is { } ofOne && PartsOf(other) is { } ofOther
            ? ofOne.Keys.Union(ofOther.Keys)
                .SelectMany(name => Differences(ofOne.GetValueOrDefault(name), ofOther.GetValueOrDefault(name), [.. path, name]))
            : [path];
    }

    /// <returns>Null for a value that changes as a whole.</returns>
    private static Dictionary<string, object?>? PartsOf(object? value) => value switch
    {
        DayAheadForecast or V1.History => null,
        IMessage message => message.Descriptor.Fields.InDeclarationOrder().ToDictionary(field => field.Name, field => Part(message, field.Name)),
        IList items when items.Cast<object>().All(item => item is not GroupMember && IdOf(item) is not null) =>
            items.Cast<object?>().DistinctBy(IdOf).ToDictionary(item => IdOf(item)!),
        _ => null,
    };

    private static object? Part(object? value, string name) => value switch
    {
        IMessage message => message.ValueOf(name),
        IList items => items.Cast<object>().FirstOrDefault(item => IdOf(item) == name),
        _ => null,
    };

    private static void Replace(IList items, object? old, object? value)
    {
        var index = old is null ? items.Count : items.IndexOf(old);
        if (old is not null)
        {
            items.RemoveAt(index);
        }

        if (value is not null)
        {
            items.Insert(index, CopyOf(value));
        }
    }

    private static void Assign(IMessage message, FieldDescriptor field, object? value)
    {
        field.Accessor.Clear(message);
        switch (value)
        {
            case IDictionary map:
                foreach (DictionaryEntry pair in map)
                {
                    ((IDictionary)field.Accessor.GetValue(message)).Add(pair.Key, pair.Value);
                }

                break;
            case IList items:
                foreach (var item in items)
                {
                    ((IList)field.Accessor.GetValue(message)).Add(CopyOf(item));
                }

                break;
            case not null:
                field.Accessor.SetValue(message, CopyOf(value));
                break;
        }
    }

    private static object CopyOf(object value) =>
        value is IMessage message and not (DayAheadForecast or V1.History) ? message.Descriptor.Parser.ParseFrom(message.ToByteString()) : value;
}

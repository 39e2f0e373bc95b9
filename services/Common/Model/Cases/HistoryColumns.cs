using Headroom.V1;

namespace Headroom.Grid.Cases;

internal static class HistoryColumns
{
    /// <summary>Each series under its name in history.csv. One that the case lacks has no values.</summary>
    public static IEnumerable<(string Name, IList<double> Values)> Columns(this History history) =>
        from field in History.Descriptor.Fields.InFieldNumberOrder()
        let values = field.Accessor.GetValue(history) as IList<double>
        where values is not null
        select (field.Name, values);
}

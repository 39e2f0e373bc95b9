using Headroom.Grid.Input;
using Headroom.Grid.Tables;

namespace Headroom.Grid.Cases;

/// <summary>Notes the row or the JSON section that a message was read from.</summary>
internal static class FileOrigins
{
    public static T From<T>(this Origins origins, Record record, T message)
        where T : class => origins.From(record.File, record.Row, "", message);

    public static T From<T>(this Origins origins, JsonSection section, T message)
        where T : class => origins.From(section.File, 0, section.Prefix, message);
}

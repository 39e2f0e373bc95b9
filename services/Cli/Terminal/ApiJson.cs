using Google.Protobuf;

namespace Headroom.Cli.Terminal;

internal static class ApiJson
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation());

    /// <summary>A message as the REST API gives it, indented.</summary>
    public static string Of(IMessage message) => Formatter.Format(message);
}

using System.Text.Json;

namespace Headroom.Grid.Input;

/// <summary>The values of an enumeration as users write them: "day_first" for DayFirst.</summary>
internal static class Choices
{
    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Name);

    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}");

    public static T? Parse<T>(string text)
        where T : struct, Enum =>
            Enum.GetValues<T>().Select(value => (T?)value).FirstOrDefault(value => Names.Key($"{value}") == Names.Key(text));
}

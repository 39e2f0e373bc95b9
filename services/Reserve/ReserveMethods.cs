namespace Headroom.Reserve;

/// <summary>The names that --reserve-method takes.</summary>
public static class ReserveMethods
{
    public const string Paper = "paper";
    public const string History = "history";
    public const string Default = Paper;

    public static IReadOnlyList<string> All { get; } = [Paper, History];
}

namespace Headroom.Reserve;

/// <summary>The names that --reserve-method takes.</summary>
public static class ReserveMethods
{
    public const string Robust = "robust";
    public const string Paper = "paper";
    public const string History = "history";
    public const string Default = Robust;

    public static IReadOnlyList<string> All { get; } = [Robust, Paper, History];
}

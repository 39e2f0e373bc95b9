using Headroom.Grid.Variations;

namespace Headroom.Reserve;

/// <summary>The names that --reserve-method takes.</summary>
public static class ReserveMethods
{
    public const string Robust = SizingInputs.RobustMethod;
    public const string Paper = SizingInputs.PaperMethod;
    public const string History = SizingInputs.HistoryMethod;
    public const string Default = Robust;

    public static IReadOnlyList<string> All { get; } = SizingInputs.Methods;
}

namespace Headroom.Commitment.Search;

/// <summary>The size of a day's model before any cut, which decides what the search can afford.</summary>
internal static class DaySize
{
    /// <summary>Under about 40 units over 24 periods: the LP, a failed dive or a heuristic takes a second or so.</summary>
    public static bool IsSmall(this DayModel day) => day.CouplingRows.End.Value < 10_000;

    /// <summary>From about 200 units over 24 periods: the LP alone takes many seconds.</summary>
    public static bool IsLarge(this DayModel day) => day.CouplingRows.End.Value >= 50_000;
}

namespace Headroom.Commitment;

/// <summary>The size of a day's model before any cut, which decides what the search can afford.</summary>
internal static class DaySize
{
    /// <summary>Under about 40 units over 24 periods: the LP, a failed dive or a heuristic takes a second or so.</summary>
    public static bool IsSmall(this DayModel day) => day.CouplingRows.End.Value < 10_000;

    /// <summary>From about 200 units over 24 periods: the LP alone takes many seconds.</summary>
    public static bool IsLarge(this DayModel day) => day.CouplingRows.End.Value >= 50_000;

    /// <summary>From about 400 units over 48 periods: the LP can take minutes.</summary>
    public static bool IsVeryLarge(this DayModel day) => day.CouplingRows.End.Value >= 120_000;

    /// <summary>Few enough for a dive on the periods' plans to settle every unit, since it solves the master again after each kind.</summary>
    public static bool HasFewKindsOfUnit(this DayModel day) => !day.IsLarge() && day.Problem.LikeUnits.Length <= 40;

    /// <summary>Block-diagram governors and flows after trips make a period's search many times slower.</summary>
    public static bool HasQuickPeriods(this DayModel day) => day.Problem.Simulator?.IsLinear == true && day.Periods[0].TripFlows is null;
}

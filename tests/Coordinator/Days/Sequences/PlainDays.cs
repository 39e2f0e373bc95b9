namespace Headroom.Coordinator.Tests.Days.Sequences;

/// <summary>
/// What is true of two days, kept in plain lists with none of the coordinator's code. Times are hours from the first day's start,
/// and a schedule says for each hour and unit whether it is on.
/// </summary>
internal sealed class PlainDays
{
    public static readonly string[] Units = ["A", "B", "C", "Peaker"];

    public List<PlainOutage> FiledOutages { get; } = [];

    public double[] FiledInertiaS { get; } = [6, 6, 6, 6];

    public bool FolderIsBroken { get; set; }

    public List<PlainOutage> EnteredOutages { get; } = [];

    public Dictionary<(int Day, int Unit), double> EnteredInertiaS { get; } = [];

    public List<(int Unit, int Hour)> FoundOff { get; } = [];

    /// <returns>Why the schedule must not be dispatched from this hour on. Null if nothing speaks against it.</returns>
    public string Objection(int day, int firstHour, bool[][] isOn, bool[][] onDayBefore)
    {
        foreach (var (hour, unit) in Running(day, firstHour, isOn))
        {
            var justStopped = hour == 24 && onDayBefore is not null && onDayBefore[22][unit] && !onDayBefore[23][unit];
            var objection =
                FiledOutages.Concat(EnteredOutages).Any(outage => outage.Unit == unit && outage.From < hour + 1 && outage.To > hour) ? "is out"
                : EnteredInertiaS.GetValueOrDefault((day, unit), FiledInertiaS[unit]) < ToyRules.LeastInertiaS ? "has too little inertia"
                : FoundOff.Contains((unit, hour)) ? "was found to be off"
                : justStopped ? "has only just stopped"
                : null;
            if (objection is not null)
            {
                return $"{Units[unit]} runs in hour {hour}, and {objection}";
            }
        }

        return null;
    }

    /// <summary>Whether a unit runs in the hour after one in which it was measured to be off, which a check may or may not still see.</summary>
    public bool IsInDoubt(int day, int firstHour, bool[][] isOn) => Running(day, firstHour, isOn).Any(each =>
        FoundOff.Contains((each.Unit, each.Hour - 1)) || (each.Hour == 24 && FoundOff.Contains((each.Unit, 22))));

    private static IEnumerable<(int Hour, int Unit)> Running(int day, int firstHour, bool[][] isOn) =>
        from hour in Enumerable.Range(24 * day, 24)
        from unit in Enumerable.Range(0, Units.Length)
        where hour >= firstHour && isOn[hour % 24][unit]
        select (hour, unit);
}

/// <param name="To">Infinite for an outage until further notice.</param>
internal sealed record PlainOutage(int Unit, double From, double To);

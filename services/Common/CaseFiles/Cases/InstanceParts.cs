using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>What the readers of other tools' instances share.</summary>
internal static class InstanceParts
{
    // An instance has no date of its own.
    private const string Date = "2020-01-01";
    private const long DateUnixS = 1_577_836_800;

    /// <summary>Still without its periods, all of which are published.</summary>
    public static Day Day(int periodMinutes, int periods) => new() { Date = Date, TimeZone = "UTC", PeriodMinutes = periodMinutes, PublishedPeriods = periods };

    public static Timestamp Start(Day day, int period) => new() { Seconds = DateUnixS + (period * 60L * day.PeriodMinutes) };

    /// <summary>The objects within one, each under its id.</summary>
    public static IEnumerable<(string Id, JsonSection Section)> Members(JsonSection root, string key, bool exactKeys = false)
    {
        var all = root.Section(key, exactKeys: true);
        foreach (var id in all?.Keys ?? [])
        {
            if (all!.Section(id, exactKeys) is { } section)
            {
                yield return (id, section);
            }
        }
    }

    /// <summary>A restart sooner than the first tier falls into no category but the coldest.</summary>
    public static void SetStartupCosts(Generator unit, List<StartupTier> tiers, double periodHours)
    {
        var canRestartEarly = tiers.Count > 1 && tiers[0].OffH > Math.Max(unit.MinDownH, periodHours);
        unit.StartupCost = canRestartEarly ? tiers[^1].Cost : tiers.FirstOrDefault()?.Cost ?? 0;
        unit.StartupTiers.Add(tiers.Skip(canRestartEarly ? 0 : 1));
    }
}

using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Input;
using Headroom.Grid.Rules;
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

    /// <summary>Adds a plant with its least and its most output in each period.</summary>
    public static void AddPlant(this PowerSystem system, Day day, Plant plant, double[] leastMw, double[] mostMw)
    {
        (plant.Kind, plant.CapacityMw) = (plant.Kind == PlantKind.Unspecified ? PlantKind.Other : plant.Kind, mostMw.Max());
        system.Plants.Add(plant);
        foreach (var (t, period) in day.Periods.Index())
        {
            period.PlantMinMw.Add(leastMw[t]);
            period.PlantAvailableMw.Add(mostMw[t]);
        }
    }

    /// <summary>Gives each period its value of a named figure.</summary>
    public static void SetFigure(this Day day, string name, IEnumerable<double> series)
    {
        foreach (var (period, value) in day.Periods.Zip(series))
        {
            period.Figures[name] = value;
        }
    }

    /// <summary>Gives the periods a figure of a row, unless it is the same in all.</summary>
    /// <returns>The figure for the row itself.</returns>
    public static double Vary(this Day day, string name, IEnumerable<double> series)
    {
        var values = series.ToList();
        if (values.Distinct().Count() > 1)
        {
            day.SetFigure(name, values);
        }

        return values[0];
    }

    /// <summary>Holds what a reader has built to the rules that every instance must meet.</summary>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static void Check(PowerSystem system, Day day, string file, Findings findings)
    {
        findings.ThrowIfAny();
        var origins = new Origins(findings, file, fromFiles: false);
        new SystemRules(system, origins).Check(hasDynamics: false);
        if (system.Network is not null)
        {
            MessageRules.Check(system.Network, origins);
        }

        DayRules.Check(day, system, origins);
        findings.ThrowIfAny();
    }
}

using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>Reads a unit commitment instance of the IEEE PES Power Grid Library: one bus, hourly periods, no dynamics.</summary>
public static class PglibReader
{
    // An instance has no date of its own.
    private const string Date = "2020-01-01";
    private const long DateUnixS = 1_577_836_800;

    /// <exception cref="InputException">The file is not a valid instance.</exception>
    public static (PowerSystem System, Day Day) Read(string file)
    {
        var findings = new Findings();
        var name = Path.GetFileName(file);
        var root = findings.Attempt(name, () => JsonFile.Read(file, name, Limits.InstanceBytes, findings));
        findings.ThrowIfAny();

        root!.Require("time_periods");
        root.Require("thermal_generators");
        var count = root.OptionalInteger("time_periods");
        if (count < 1)
        {
            root.Problem("time_periods", "must be 1 or more");
        }

        findings.ThrowIfAny();
        var system = new PowerSystem { ReserveUsesRamp = true };
        var day = new Day { Date = Date, TimeZone = "UTC", PeriodMinutes = 60, PublishedPeriods = count!.Value };
        var demand = Hourly(root, "demand", day);
        var reserves = root.Has("reserves") ? Hourly(root, "reserves", day) : null;
        day.Periods.AddRange(demand.Select((loadMw, t) => new Period
        {
            Start = new Timestamp { Seconds = DateUnixS + (t * 3600L) },
            LoadMw = loadMw,
            OperatingUpMw = reserves?.ElementAtOrDefault(t) ?? 0,
        }));
        system.Generators.AddRange(Members(root, "thermal_generators").Select(member => Generator(member.Id, member.Section)));
        foreach (var (id, section) in Members(root, "renewable_generators"))
        {
            system.Plants.Add(Plant(id, section, day));
        }

        findings.ThrowIfAny();
        var origins = new Origins(findings, name, fromFiles: false);
        foreach (var unit in system.Generators)
        {
            CostCurves.FitToRange(unit, origins);
        }

        new SystemRules(system, origins).Check(hasDynamics: false);
        if (system.Generators.Count == 0)
        {
            root.Problem("thermal_generators", "there are none");
        }

        findings.ThrowIfAny();
        return (system, day);
    }

    private static IEnumerable<(string Id, JsonSection Section)> Members(JsonSection root, string key)
    {
        var all = root.Section(key, exactKeys: true);
        foreach (var id in all?.Keys ?? [])
        {
            if (all!.Section(id) is { } section)
            {
                yield return (id, section);
            }
        }
    }

    private static Generator Generator(string id, JsonSection unit)
    {
        var starts = unit.Sections("startup")
            .Select(start => new StartupTier { OffH = start.Number("lag"), Cost = start.Number("cost") })
            .ToList();
        var curve = unit.Sections("piecewise_production")
            .Select(point => new CostPoint { Mw = point.Number("mw"), CostPerH = point.Number("cost") });
        var wasOn = unit.Require("unit_on_t0") && unit.Flag("unit_on_t0");

        // The sign carries the state, so a spell that has only just begun needs some length.
        var initialH = Math.Max(unit.Number(wasOn ? "time_up_t0" : "time_down_t0"), 1e-6);
        var minDownH = unit.Number("time_down_minimum");

        // A restart sooner than the first lag falls into no category but the coldest.
        var canRestartEarly = starts.Count > 1 && starts[0].OffH > Math.Max(minDownH, 1);
        return new Generator
        {
            Id = id,
            MinMw = unit.Number("power_output_minimum"),
            MaxMw = unit.Number("power_output_maximum"),
            RampMwPerMin = unit.Number("ramp_up_limit") / 60,
            RampDownMwPerMin = unit.Number("ramp_down_limit") / 60,
            StartupLimitMw = unit.Number("ramp_startup_limit"),
            ShutdownLimitMw = unit.Number("ramp_shutdown_limit"),
            MinUpH = unit.Number("time_up_minimum"),
            MinDownH = minDownH,
            MustRun = unit.Flag("must_run"),
            InitialH = wasOn ? initialH : -initialH,
            InitialMw = wasOn ? unit.Number("power_output_t0") : 0,
            StartupCost = canRestartEarly ? starts[^1].Cost : starts.FirstOrDefault()?.Cost ?? 0,
            StartupTiers = { starts.Skip(canRestartEarly ? 0 : 1) },
            CostCurve = { curve },
        };
    }

    private static Plant Plant(string id, JsonSection plant, Day day)
    {
        var (least, most) = (Hourly(plant, "power_output_minimum", day), Hourly(plant, "power_output_maximum", day));
        foreach (var (period, leastMw, mostMw) in day.Periods.Zip(least, most))
        {
            if (leastMw > mostMw)
            {
                plant.Problem(
                    "power_output_minimum", $"{Wording.Show(leastMw)} is above the maximum of that period, {Wording.Show(mostMw)}");
            }

            period.PlantMinMw.Add(leastMw);
            period.PlantAvailableMw.Add(mostMw);
        }

        return new Plant { Id = id, Kind = PlantKind.Other, CapacityMw = most.DefaultIfEmpty().Max() };
    }

    private static List<double> Hourly(JsonSection section, string key, Day day)
    {
        var values = section.Numbers(key);
        if (section.Has(key) && values.Count != day.PublishedPeriods)
        {
            section.Problem(key, $"has {Wording.Count(values.Count, "value")}, but time_periods is {day.PublishedPeriods}");
        }

        if (values.Exists(value => value is < 0 or > Limits.Magnitude))
        {
            section.Problem(key, "holds a value that is negative or out of all range");
        }

        return values;
    }
}

using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>Reads a unit commitment instance of the IEEE PES Power Grid Library: one bus, hourly periods, no dynamics.</summary>
public static class PglibReader
{
    /// <exception cref="InputException">The file is not a valid instance.</exception>
    public static (PowerSystem System, Day Day) Read(string file)
    {
        var findings = new Findings();
        var name = Path.GetFileName(file);
        var root = findings.Attempt(name, () => JsonFile.Read(file, name, Limits.InstanceBytes, findings));
        findings.ThrowIfAny();
        return Read(root!, findings);
    }

    internal static (PowerSystem System, Day Day) Read(JsonSection root, Findings findings)
    {
        root.Require("time_periods");
        root.Require("thermal_generators");
        var count = root.OptionalInteger("time_periods");
        if (count < 1)
        {
            root.Problem("time_periods", "must be 1 or more");
        }

        findings.ThrowIfAny();
        var system = new PowerSystem { ReserveUsesRamp = true };
        var day = InstanceParts.Day(periodMinutes: 60, count!.Value);
        var demand = Hourly(root, "demand", day);
        var reserves = root.Has("reserves") ? Hourly(root, "reserves", day) : null;
        day.Periods.AddRange(demand.Select((loadMw, t) => new Period
        {
            Start = InstanceParts.Start(day, t),
            LoadMw = loadMw,
            OperatingUpMw = reserves?.ElementAtOrDefault(t) ?? 0,
        }));
        system.Generators.AddRange(InstanceParts.Members(root, "thermal_generators").Select(member => Generator(member.Id, member.Section)));
        foreach (var (id, section) in InstanceParts.Members(root, "renewable_generators"))
        {
            system.Plants.Add(Plant(id, section, day));
        }

        findings.ThrowIfAny();
        var origins = new Origins(findings, root.File, fromFiles: false);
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
        var generator = new Generator
        {
            Id = id,
            MinMw = unit.Number("power_output_minimum"),
            MaxMw = unit.Number("power_output_maximum"),
            RampMwPerMin = unit.Number("ramp_up_limit") / 60,
            RampDownMwPerMin = unit.Number("ramp_down_limit") / 60,
            StartupLimitMw = unit.Number("ramp_startup_limit"),
            ShutdownLimitMw = unit.Number("ramp_shutdown_limit"),
            MinUpH = unit.Number("time_up_minimum"),
            MinDownH = unit.Number("time_down_minimum"),
            MustRun = unit.Flag("must_run"),
            InitialH = wasOn ? initialH : -initialH,
            InitialMw = wasOn ? unit.Number("power_output_t0") : 0,
            CostCurve = { curve },
        };
        InstanceParts.SetStartupCosts(generator, starts, periodHours: 1);
        return generator;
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

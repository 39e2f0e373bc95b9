using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>The thermal and profiled units of a UnitCommitment.jl instance.</summary>
internal sealed class UcjlUnits(UcjlSteps steps, UcjlNetwork network)
{
    // A unit without capacity can still be on, and pay for that.
    private const double TokenRatingMva = 1;

    public void AddProfiled(PowerSystem system, string id, JsonSection unit)
    {
        var costPerMwh = steps.Day.Vary($"{id}.cost_per_mwh", steps.Series(unit, "Cost ($/MW)").Select(cost => steps.PerHour * cost));
        var plant = new Plant { Id = id, Bus = network.BusOf(unit), CostPerMwh = costPerMwh };
        system.AddPlant(steps.Day, plant, steps.Series(unit, "Minimum power (MW)", absent: 0), steps.Series(unit, "Maximum power (MW)"));
    }

    public Generator Thermal(string id, JsonSection unit)
    {
        var curve = Pairs(unit, "Production cost curve (MW)", "Production cost curve ($)").ConvertAll(point => new CostPoint { Mw = point.First, CostPerH = steps.PerHour * point.Second });
        var (minMw, maxMw) = (curve.FirstOrDefault()?.Mw ?? 0, curve.LastOrDefault()?.Mw ?? 0);
        var generator = new Generator
        {
            Id = id,
            Bus = network.BusOf(unit),
            MinMw = minMw,
            MaxMw = maxMw,
            RatingMva = maxMw == 0 ? TokenRatingMva : 0,
            CostCurve = { maxMw == minMw ? curve.Take(1) : curve },
            RampMwPerMin = (unit.OptionalNumber("Ramp up limit (MW)") ?? maxMw) / steps.Day.PeriodMinutes,
            RampDownMwPerMin = (unit.OptionalNumber("Ramp down limit (MW)") ?? maxMw) / steps.Day.PeriodMinutes,
            MinUpH = unit.OptionalNumber("Minimum uptime (h)") ?? 1,
            MinDownH = unit.OptionalNumber("Minimum downtime (h)") ?? 1,
            InitialH = unit.Number("Initial status (h)"),
            InitialMw = unit.Number("Initial power (MW)"),
        };
        var tiers = unit.Has("Startup costs ($)") | unit.Has("Startup delays (h)") ? Pairs(unit, "Startup delays (h)", "Startup costs ($)", [1], [0]) : [];
        InstanceParts.SetStartupCosts(generator, tiers.ConvertAll(tier => new StartupTier { OffH = tier.First, Cost = tier.Second }), 1 / steps.PerHour);
        LimitTransitions(generator, unit);
        FixStates(generator, unit);
        foreach (var key in ((string[])["Maximum daily energy (MWh)", "Maximum daily starts"]).Where(unit.Has))
        {
            unit.Problem(key, "is not modelled");
        }

        return generator;
    }

    private static List<(double First, double Second)> Pairs(JsonSection unit, string firstKey, string secondKey, List<double>? firsts = null, List<double>? seconds = null)
    {
        firsts = firsts is null || unit.Has(firstKey) ? unit.Numbers(firstKey) : firsts;
        seconds = seconds is null || unit.Has(secondKey) ? unit.Numbers(secondKey) : seconds;
        if (firsts.Count != seconds.Count || firsts.Count == 0)
        {
            unit.Problem(secondKey, $"must have as many values as {firstKey}, and at least one");
        }

        return [.. firsts.Zip(seconds)];
    }

    private void FixStates(Generator generator, JsonSection unit)
    {
        foreach (var (key, mayFixOff) in ((string, bool)[])[("Must run?", false), ("Commitment status", true)])
        {
            foreach (var (period, flag) in steps.Day.Periods.Zip(steps.Flags(unit, key)))
            {
                if (flag is { } isOn && (isOn || mayFixOff) && !period.FixedOn.TryAdd(generator.Id, isOn) && !isOn)
                {
                    unit.Problem(key, "has the unit off in a step in which it must run");
                }
            }
        }
    }

    // A limit below the least output forbids the start or the stop, as a minimum time beyond the horizon does.
    private void LimitTransitions(Generator generator, JsonSection unit)
    {
        var (startupMw, shutdownMw) = (unit.OptionalNumber("Startup limit (MW)") ?? generator.MaxMw, unit.OptionalNumber("Shutdown limit (MW)") ?? generator.MaxMw);
        var foreverH = Math.Abs(generator.InitialH) + (steps.Day.Periods.Count / steps.PerHour);
        (generator.StartupLimitMw, generator.ShutdownLimitMw) = (Math.Max(startupMw, generator.MinMw), Math.Max(shutdownMw, generator.MinMw));
        generator.MinDownH = startupMw < generator.MinMw ? foreverH : generator.MinDownH;
        generator.MinUpH = shutdownMw < generator.MinMw ? foreverH : generator.MinUpH;
    }
}

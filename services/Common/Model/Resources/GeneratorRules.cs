using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Resources;

/// <summary>The rules of a generator that go beyond the range of one column.</summary>
internal static class GeneratorRules
{
    private const double HighestUsualInertiaS = 20;
    private const string MaxMwRule = "must be above 0, or 0 for a synchronous condenser with a rating_mva";

    public static void Check(Generator unit, Place at, RuleContext context)
    {
        var (origins, path, hasDynamics, _) = context;
        at.Require("max_mw", unit.MaxMw, unit.MaxMw > 0 || (unit.MaxMw == 0 && (!hasDynamics || unit.RatingMva != 0)), MaxMwRule);
        WarnOfInitialOutput(unit, at);
        CheckTiers(unit, origins, path, isInstance: !hasDynamics);
        CostCurves.Check(unit, origins, path);
        CheckPump(unit, at);
        if (unit is { Trigger: not null, Pump: null })
        {
            at.Warn("trigger_deviation_hz", "is ignored, since the unit has no pump_mw");
        }

        if (hasDynamics && unit.InertiaS > HighestUsualInertiaS)
        {
            at.Warn("inertia_s", $"{Show(unit.InertiaS)} s is far above any real machine's; "
                + "it is in seconds on rating_mva or max_mw, not in MW·s or on the system's base");
        }
    }

    private static void CheckPump(Generator unit, Place at)
    {
        if (unit.Pump is not { } pump)
        {
            return;
        }

        // A schedule tells pumping by its negative power.
        at.Positive("pump_mw", pump.Mw);
        at.Positive("pump_min_mw", pump.Mw > 0 ? pump.MinMw : 1);
        at.NotAbove("pump_min_mw", pump.MinMw, "pump_mw", pump.Mw);
        if (!unit.HasReservoir)
        {
            at.Problem("reservoir", "needs a value, since the unit pumps");
        }
    }

    private static void WarnOfInitialOutput(Generator unit, Place at)
    {
        if (!unit.HasInitialMw)
        {
            return;
        }

        if (unit.InitialH > 0 && (unit.InitialMw < unit.MinMw || unit.InitialMw > unit.MaxMw))
        {
            at.Warn("initial_mw", $"{Show(unit.InitialMw)} lies outside the unit's range, so its first ramp starts from the nearer end");
        }
        else if (unit.InitialH <= 0 && unit.InitialMw > 0)
        {
            at.Warn("initial_mw", "is ignored, since initial_h does not say that the unit is on");
        }
    }

    private static void CheckTiers(Generator unit, Origins origins, string path, bool isInstance)
    {
        StartupTier? previous = null;
        foreach (var (index, tier) in unit.StartupTiers.Take(Limits.CurvePoints).Index())
        {
            var at = origins.Of(tier, $"{path}.startup_tiers[{index}]");
            at.Positive("off_h", tier.OffH);
            at.Require("off_h", tier.OffH, !(tier.OffH <= previous?.OffH), "must be above that of the unit's tier before");
            at.NotBelow("cost", tier.Cost, "the cost after a shorter time off", previous?.Cost ?? double.NaN);

            // pglib-uc charges the coldest cost for a restart that is sooner than the first tier.
            if (index == (isInstance ? unit.StartupTiers.Count - 1 : 0))
            {
                at.NotBelow("cost", tier.Cost, "the unit's startup_cost", unit.StartupCost);
            }

            previous = tier;
        }

        if (unit.StartupTiers.Count > Limits.CurvePoints)
        {
            origins.Of(unit, path).Problem("id", $"has more than the limit of {Count(Limits.CurvePoints, "start-up tier")}");
        }
    }
}

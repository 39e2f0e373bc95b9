using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

internal static class GeneratorRules
{
    private const double HighestUsualInertiaS = 20;
    private const string MaxMwRule = "must be above 0, or 0 for a synchronous condenser with a rating_mva";

    public static void Check(Generator unit, Origins origins, bool hasDynamics)
    {
        var path = $"generators[{unit.Id}]";
        var at = origins.Of(unit, path);
        at.NotNegative("min_mw", unit.MinMw);
        at.Require("max_mw", unit.MaxMw, unit.MaxMw > 0 || (unit.MaxMw == 0 && (!hasDynamics || unit.RatingMva != 0)), MaxMwRule);
        at.NotAbove("min_mw", unit.MinMw, "max_mw", unit.MaxMw < 0 ? double.NaN : unit.MaxMw);
        at.NotNegative("ramp_mw_per_min", unit.RampMwPerMin);
        at.NotNegative("ramp_down_mw_per_min", unit.RampDownMwPerMin);
        at.NotNegative("min_up_h", unit.MinUpH);
        at.NotNegative("min_down_h", unit.MinDownH);
        at.NotNegative("startup_cost", unit.StartupCost);
        at.NotNegative("shutdown_cost", unit.ShutdownCost);
        at.NotNegative("reserve_cost_per_mwh", unit.ReserveCostPerMwh);
        at.NotBelow("startup_limit_mw", unit.StartupLimitMw, "min_mw", unit.HasStartupLimitMw ? unit.MinMw : 0);
        at.NotBelow("shutdown_limit_mw", unit.ShutdownLimitMw, "min_mw", unit.HasShutdownLimitMw ? unit.MinMw : 0);
        CheckInitialState(unit, at);
        CheckTiers(unit, origins, path, isInstance: !hasDynamics);
        CostCurves.Check(unit, origins, path);
        if (hasDynamics)
        {
            CheckDynamics(unit, at);
        }
    }

    public static void CheckDroop(Place at, double droop, double minGain, double maxGain, bool usesDroop)
    {
        at.Require("droop", droop, droop > 0 || !usesDroop, "must be above 0");
        at.Share("droop", droop);
        at.NotNegative("min_gain", minGain);
        at.NotNegative("max_gain", maxGain);
        at.NotAbove("min_gain", minGain, "max_gain", maxGain < 0 ? double.NaN : maxGain);
    }

    private static void CheckDynamics(Generator unit, Place at)
    {
        at.NotNegative("inertia_s", unit.InertiaS);
        at.NotNegative("rating_mva", unit.RatingMva);
        at.NotNegative("damping", unit.Damping);
        CheckDroop(at, unit.Droop, unit.MinGain, unit.MaxGain, usesDroop: unit.Governor is null && unit.MaxMw != 0);
        at.NotNegative("governor_s", unit.GovernorS);
        at.NotNegative("turbine_s", unit.TurbineS);
        at.NotNegative("reheat_s", unit.ReheatS);
        at.Share("hp_fraction", unit.HpFraction);
        if (unit.InertiaS > HighestUsualInertiaS)
        {
            at.Warn("inertia_s", $"{Show(unit.InertiaS)} s is far above any real machine's; "
                + "it is in seconds on rating_mva or max_mw, not in MW·s or on the system's base");
        }
    }

    private static void CheckInitialState(Generator unit, Place at)
    {
        at.Require(
            "initial_h", unit.InitialH, !unit.HasInitialH || unit.InitialH != 0,
            "must be hours on (positive), hours off (negative) or blank");
        at.NotNegative("initial_mw", unit.InitialMw);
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

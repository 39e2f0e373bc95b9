using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>
/// Output changes by no more than the ramp (33)-(34), and keeps to the limits at start-up and shutdown.
/// A unit holds no more secondary reserve than it can deliver in time.
/// </summary>
internal static class RampCheck
{
    private static readonly Rule Rise = new("ramp_up", "the rise in output above the minimum");
    private static readonly Rule Fall = new("ramp_down", "the fall in output above the minimum");
    private static readonly Rule StepUp = new("ramp_up", "the rise in output");
    private static readonly Rule StepDown = new("ramp_down", "the fall in output");
    private static readonly Rule Startup = new("startup_limit", "output at start-up");
    private static readonly Rule Shutdown = new("shutdown_limit", "output just before this shutdown");
    private static readonly Rule DeliveryUp = new("secondary_delivery", "upward secondary reserve");
    private static readonly Rule DeliveryDown = new("secondary_delivery", "downward secondary reserve");

    public static void Run(Audit audit)
    {
        foreach (var timeline in UnitTimeline.All(audit))
        {
            var unit = timeline.Unit;
            var fallMwPerMin = unit.HasRampDownMwPerMin ? unit.RampDownMwPerMin : unit.RampMwPerMin;
            Output? before = timeline.InitialMw is { } initialMw ? new Output(unit.InitialH > 0, initialMw, 0) : null;
            for (var t = 0; t < timeline.Periods; t++)
            {
                var setpoint = timeline[t];

                // Ramps bind only generation, so a unit that pumps counts as on at its minimum.
                var now = new Output(setpoint.On, timeline.Pumps(t) ? unit.MinMw : setpoint.PowerMw, audit.System.ReserveUsesRamp ? setpoint.OperatingUpMw : 0);
                if (before is not null)
                {
                    CheckRise(audit, timeline, t, before.Value, now);
                    if (!timeline.IsOut(t))
                    {
                        CheckFall(audit, timeline, t, before.Value.CutTo(timeline.AvailableMw(t)), now, fallMwPerMin);
                    }
                }

                CheckSteps(audit, timeline, t);
                if (audit.System.HasSecondaryDeliveryMinutes && !timeline.Pumps(t))
                {
                    var minutes = audit.System.SecondaryDeliveryMinutes;
                    audit.At(t, unit.Id).AtMost(DeliveryUp, setpoint.SecondaryUpMw, unit.RampMwPerMin * minutes);
                    audit.At(t, unit.Id).AtMost(DeliveryDown, setpoint.SecondaryDownMw, fallMwPerMin * minutes);
                }

                before = now;
            }
        }
    }

    private static void CheckSteps(Audit audit, UnitTimeline timeline, int t)
    {
        var (unit, now) = (timeline.Unit, timeline[t]);
        var before = t > 0 ? timeline[t - 1] : unit.InitialH < 0 ? new Setpoint() : unit.InitialH > 0 && unit.HasInitialMw ? new Setpoint { On = true, PowerMw = unit.InitialMw } : null;
        if (unit.StepLimits is not { } limits || before is null)
        {
            return;
        }

        var (at, wasOn, isOn, toleranceMw) = (audit.At(t, unit.Id), before.On ? 1 : 0, now.On ? 1 : 0, Tolerance.OfSum(now.PowerMw, before.PowerMw));
        at.AtMost(StepUp, now.PowerMw - before.PowerMw, limits.HasRiseMw ? (limits.RiseMw * wasOn) + (limits.StartMw * (isOn - wasOn)) : double.PositiveInfinity, toleranceMw);
        at.AtMost(StepDown, before.PowerMw - now.PowerMw, limits.HasFallMw ? (limits.FallMw * isOn) + (limits.StopMw * (wasOn - isOn)) : double.PositiveInfinity, toleranceMw);
    }

    private static void CheckRise(Audit audit, UnitTimeline timeline, int t, Output before, Output now)
    {
        var unit = timeline.Unit;
        var at = audit.At(t, unit.Id);
        var riseMw = now.Above(unit.MinMw) + now.SpinningMw - before.Above(unit.MinMw);
        at.AtMost(Rise, riseMw, unit.RampMwPerMin * audit.Day.PeriodMinutes, Tolerance.OfSum(now.Mw, now.SpinningMw, before.Mw));
        if (now.On && !before.On && unit.HasStartupLimitMw)
        {
            at.AtMost(Startup, now.Mw + now.SpinningMw, unit.StartupLimitMw, Tolerance.OfSum(now.Mw, now.SpinningMw));
        }
    }

    private static void CheckFall(Audit audit, UnitTimeline timeline, int t, Output before, Output now, double fallMwPerMin)
    {
        var unit = timeline.Unit;
        var at = audit.At(t, unit.Id);
        var fallMw = before.Above(unit.MinMw) - now.Above(unit.MinMw);
        at.AtMost(Fall, fallMw, fallMwPerMin * audit.Day.PeriodMinutes, Tolerance.OfSum(now.Mw, before.Mw));
        if (before.On && !now.On && unit.HasShutdownLimitMw)
        {
            var spinningMw = audit.System.ReserveBeyondShutdownLimit ? 0 : before.SpinningMw;
            at.AtMost(Shutdown, before.Mw + spinningMw, unit.ShutdownLimitMw, Tolerance.OfSum(before.Mw, spinningMw));
        }
    }

    /// <summary>SpinningMw is the reserve that uses up ramp, as in pglib-uc; otherwise 0.</summary>
    private readonly record struct Output(bool On, double Mw, double SpinningMw)
    {
        public double Above(double minMw) => On ? Mw - minMw : 0;

        /// <summary>What is left once a derating has forced off all that exceeds the new capacity. Only the rest of a fall is the unit's choice.</summary>
        public Output CutTo(double capacityMw) => new(On, Math.Min(Mw, capacityMw), Math.Clamp(capacityMw - Mw, 0, Math.Max(SpinningMw, 0)));
    }
}

using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Columns.Stages;

namespace Headroom.Grid.Resources;

/// <summary>Response that is bought by the MW from outside the fleet. It injects nothing until frequency moves.</summary>
internal sealed class ServiceDeclaration : ResourceKind<ResponseService>
{
    public override string List => "services";

    public override string Table => "services";

    public override string Noun => "service";

    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Required("direction").OneOf(("up", ServiceDirection.Up), ("down", ServiceDirection.Down)),
        Required("min_mw").NotNegative().NotAbove("max_mw", when: service => service.MaxMw >= 0).MayVary(),
        Required("max_mw").NotNegative().MayVary(),
        Required("cost_per_mwh").NotNegative().MayVary().OnlyFor(Scheduling),
        Required("deadband_hz").NotNegative(),
        Required("delay_s").NotNegative(),
        Required("delivery_s").NotNegative(),
        Optional("full_deviation_hz").Must(service => !(service.FullDeviationHz <= service.DeadbandHz), "be above deadband_hz, or blank for a service that fires whole"),
        Optional("knee_deviation_hz").Must(HasKneeOnItsSlope, "lie between deadband_hz and full_deviation_hz"),
        Optional("knee_share").Share(),
        Optional("duration_s").Positive(),
        Optional("lost_with").OnlyFor(Scheduling),
    ];

    public override RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period) => period.Services;

    protected override RepeatedField<ResponseService> MessagesIn(PowerSystem system) => system.Services;

    protected override Resource View(ResponseService service, int index) => new(this, index, service)
    {
        Id = service.Id,
        Bus = null,
        CapacityMw = service.MaxMw,
        LeastMw = 0,
        MostMw = 0,
        IsContingency = false,
        Category = "Services",
    };

    protected override void CheckFurther(ResponseService service, Place at, RuleContext context)
    {
        if (service.HasKneeDeviationHz != service.HasKneeShare)
        {
            at.Problem(service.HasKneeShare ? "knee_deviation_hz" : "knee_share", "needs a value, since a knee has both a deviation and a share");
        }

        // A time in milliseconds is the likely cause.
        at.Require("delay_s", service.DelayS, !(service.DelayS >= context.SimulatedS), context.WithinSimulation("or the service can never deliver"));
        CheckDuration(service, at, context);
        if (context.Frequency is { } limits)
        {
            CheckDeviations(service, at, limits);
        }
    }

    private static bool HasKneeOnItsSlope(ResponseService service) =>
        service.HasFullDeviationHz && !(service.KneeDeviationHz <= service.DeadbandHz || service.KneeDeviationHz >= service.FullDeviationHz);

    private static void CheckDuration(ResponseService service, Place at, RuleContext context)
    {
        const string Rule = "applies only to a service that fires whole, which has no full_deviation_hz";
        if (service is not { HasFullDeviationHz: true, DurationS: > 0 })
        {
            return;
        }

        if (service.DurationS < context.SimulatedS)
        {
            at.Problem("duration_s", Rule);
        }
        else
        {
            at.Warn("duration_s", $"{Rule}, so this one is taken to last");
        }
    }

    private static void CheckDeviations(ResponseService service, Place at, FrequencyLimits limits)
    {
        var isRise = service.Direction == ServiceDirection.Down;
        var (limitHz, limitName) = (limits.PeakLimitHz(isRise), isRise && limits.HasMaxRiseDeviationHz ? "max_rise_deviation_hz" : "max_nadir_deviation_hz");
        at.Require(
            "deadband_hz", service.DeadbandHz, !(limitHz > 0 && service.DeadbandHz >= limitHz),
            $"must be below {limitName} ({Wording.Show(limitHz)}), or the service can never deliver");
        limits.CheckDeviation(at, "deadband_hz", service.DeadbandHz);
        limits.CheckDeviation(at, "full_deviation_hz", service.FullDeviationHz);
    }
}

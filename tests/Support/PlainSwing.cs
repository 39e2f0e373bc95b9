using Headroom.V1;

namespace Headroom.TestSupport;

/// <summary>
/// One trip of a schedule by Euler's method in small steps, written from the manual's words. It shares nothing with the simulator,
/// and knows generators in the reheat form, services and shedding stages. A deviation is positive below nominal.
/// </summary>
public sealed class PlainSwing
{
    private readonly List<double> fallsHz = [0];
    private readonly double stepS;

    /// <param name="tripped">A generator, an infeed or an outfeed.</param>
    public PlainSwing(PowerSystem system, PeriodSchedule period, double loadMw, string tripped, double durationS = 60, double stepS = 0.002)
    {
        var limits = system.Frequency;
        var running = system.Generators.Zip(period.Generators).Where(unit => unit.Second.On).ToList();
        var lossMw = running.Where(unit => unit.First.Id == tripped).Sum(unit => unit.Second.PowerMw)
            + system.Infeeds.Where(feed => feed.Id == tripped).Sum(feed => feed.LossMw) - system.Outfeeds.Where(feed => feed.Id == tripped).Sum(feed => feed.LossMw);
        running.RemoveAll(unit => unit.First.Id == tripped);
        var inertia = 2 * running.Sum(unit => unit.First.InertiaS * (unit.First.RatingMva > 0 ? unit.First.RatingMva : unit.First.MaxMw)) / limits.NominalHz;

        this.stepS = stepS;
        Func<double>[] sources =
        [
            .. running.Select(unit => Governor(unit.First, unit.Second, limits)),
            .. system.Services.Zip(period.Services).Where(service => service.First.LostWith != tripped).Select(service => Service(service.First, service.Second)),
            .. system.Shedding.Select(stage => Stage(stage, loadMw, acts: limits.MaxShedShare > 0)),
        ];
        while (TimeS < durationS)
        {
            var deficitMw = ((1 + limits.LossMargin) * lossMw) - (limits.LoadDamping * loadMw / limits.NominalHz * FallHz);
            foreach (var source in sources)
            {
                deficitMw -= source();
            }

            fallsHz.Add(FallHz + (stepS * deficitMw / inertia));
        }

        var window = Math.Max((int)Math.Round(limits.RocofWindowS / stepS), 1);
        RocofHzPerS = Enumerable.Range(1, limits.RocofWindowS > 0 ? fallsHz.Count - 1 : 1).Max(step => Math.Abs(fallsHz[step] - fallsHz[Math.Max(step - window, 0)])) / (window * stepS);
    }

    public double DeepestHz => fallsHz.Max();

    public double HighestHz => -fallsHz.Min();

    /// <summary>At the end.</summary>
    public double FallHz => fallsHz[^1];

    public double RocofHzPerS { get; }

    public double ShedMw { get; private set; }

    private double TimeS => (fallsHz.Count - 1) * stepS;

    private Func<double> Governor(Generator unit, Setpoint setpoint, FrequencyLimits limits)
    {
        var deadbandHz = unit.HasDeadbandHz ? unit.DeadbandHz : limits.DeadbandHz;
        var (valveMw, turbineMw, reheaterMw) = (0.0, 0.0, 0.0);
        double Lagged(double state, double input, double lagS) => lagS > 0 ? state + (stepS / lagS * (input - state)) : input;
        return () =>
        {
            var orderMw = setpoint.DroopGain * unit.MaxMw / (unit.Droop * limits.NominalHz) * (FallHz - Math.Clamp(FallHz, -deadbandHz, deadbandHz));
            valveMw = Lagged(valveMw, orderMw, unit.GovernorS);
            valveMw = limits.Response == ResponseModel.Saturating ? Math.Clamp(valveMw, -setpoint.PrimaryDownMw, setpoint.PrimaryUpMw) : valveMw;
            turbineMw = Lagged(turbineMw, valveMw, unit.TurbineS);
            reheaterMw = Lagged(reheaterMw, turbineMw, unit.ReheatS);
            return (unit.HpFraction * turbineMw) + ((1 - unit.HpFraction) * reheaterMw);
        };
    }

    private Func<double> Service(ResponseService service, Setpoint setpoint)
    {
        var (sign, heldMw) = service.Direction == ServiceDirection.Up ? (1, setpoint.PrimaryUpMw) : (-1, setpoint.PrimaryDownMw);
        (double Hz, double Share)[] corners = service.HasKneeShare
            ? [(service.DeadbandHz, 0), (service.KneeDeviationHz, service.KneeShare), (service.FullDeviationHz, 1)]
            : [(service.DeadbandHz, 0), (service.FullDeviationHz, 1)];
        var (share, firedS) = (0.0, double.PositiveInfinity);
        return () =>
        {
            var seenHz = sign * fallsHz[Math.Max(fallsHz.Count - 1 - (int)Math.Round(service.DelayS / stepS), 0)];
            firedS = seenHz > service.DeadbandHz ? Math.Min(firedS, TimeS) : firedS;
            var order = TimeS >= firedS && (!service.HasDurationS || TimeS < firedS + service.DurationS) ? 1.0 : 0;
            order = service.HasFullDeviationHz ? Along(corners, seenHz) : order;
            share += Math.Clamp(order - share, -stepS / service.DeliveryS, stepS / service.DeliveryS);
            return sign * heldMw * share;
        };
    }

    private static double Along((double Hz, double Share)[] corners, double hz)
    {
        var share = 0.0;
        for (var i = 1; i < corners.Length; i++)
        {
            share += (corners[i].Share - corners[i - 1].Share) * Math.Clamp((hz - corners[i - 1].Hz) / (corners[i].Hz - corners[i - 1].Hz), 0, 1);
        }

        return share;
    }

    private Func<double> Stage(SheddingStage stage, double loadMw, bool acts)
    {
        var armedS = double.PositiveInfinity;
        return () =>
        {
            var isFast = !stage.HasRocofHzPerS || (fallsHz.Count > 1 && (FallHz - fallsHz[^2]) / stepS >= stage.RocofHzPerS);
            if (double.IsInfinity(armedS) && FallHz >= stage.DeviationHz && isFast)
            {
                (armedS, ShedMw) = (TimeS, ShedMw + (stage.LoadShare * loadMw));
            }

            return acts && TimeS >= armedS + stage.DelayS ? stage.LoadShare * loadMw : 0;
        };
    }
}

using Headroom.Grid.Frequency;
using Headroom.Grid.Imports;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <summary>Holds reserve on a trial dispatch, simulates its hardest trips, and gives the limits that they keep.</summary>
internal sealed class TrialTrips(PowerSystem system, List<FlowLimit> flowLimits, double operatingShare)
{
    // Left between the trial and each limit, so that a run has more than one point to find.
    private const double Leeway = 1.08;
    private const double HighestRocofHzPerS = 4;
    private const int TripsSimulated = 6;

    // All the response that fits can make the loop of slow governors unstable.
    private static readonly double[] GainShares = [1, 0.5, 0.25];

    private readonly FrequencyLimits frequency = system.Frequency;
    private readonly FrequencySimulator simulator = new(system);

    /// <returns>Null if the reserves do not fit, or a trip breaks the nadir limit or any sensible RoCoF limit.</returns>
    public TripLimits? LimitsKept(List<TrialDispatch> week, double nadirHz, double secondaryMw)
    {
        var worst = TripLimits.Usual with { NadirHz = nadirHz };
        foreach (var dispatch in week)
        {
            var kept = GainShares
                .Select(share => Setpoints(dispatch, nadirHz, secondaryMw, share))
                .Select(period => period is null ? null : LimitsKept(dispatch, period, nadirHz))
                .FirstOrDefault(limits => limits is not null);
            if (kept is null)
            {
                return null;
            }

            worst = new TripLimits(
                Math.Max(worst.RocofHzPerS, kept.RocofHzPerS),
                nadirHz,
                Math.Max(worst.SteadyHz, kept.SteadyHz),
                Math.Max(worst.RatingFactor, kept.RatingFactor));
        }

        return worst;
    }

    // Secondary and operating reserve take the same share of every resource's room, and primary reserve what fits in the rest.
    private PeriodSchedule? Setpoints(TrialDispatch dispatch, double nadirHz, double secondaryMw, double gainShare)
    {
        List<Responder> responders =
        [
            .. system.Generators.Select((unit, i) => dispatch.On[i]
                ? new Responder(
                    Math.Max(unit.MinMw, unit.FloorMw()),
                    dispatch.OutputsMw[i],
                    Math.Min(unit.MaxMw, unit.CeilingMw()),
                    unit.MinGain,
                    unit.MaxGain,
                    frequency.ResponseMwPerHz(unit, 1))
                : default),
            .. system.Flexible.Select(one =>
                new Responder(one.MinMw, one.BaseMw, one.MaxMw, one.MinGain, one.MaxGain, frequency.ResponseMwPerHz(one, 1))),
        ];
        var slowMw = Leeway * (secondaryMw + (operatingShare * dispatch.LoadMw));
        var upShare = 1 - (slowMw / responders.Sum(one => one.UpMw));
        var downShare = 1 - (slowMw / responders.Sum(one => one.DownMw));
        if (!(upShare is >= 0 and <= 1 && downShare is >= 0 and <= 1))
        {
            return null;
        }

        var setpoints = responders.Select((one, i) =>
        {
            var primaryMw = Math.Min(upShare * one.UpMw, downShare * one.DownMw);
            var gain = one.ResponseMwPerHz > 0 ? gainShare * Math.Min(one.MaxGain, primaryMw / (one.ResponseMwPerHz * nadirHz)) : 0;
            var isOn = i >= dispatch.On.Length || dispatch.On[i];
            return new Setpoint { On = isOn, PowerMw = one.OutputMw, DroopGain = gain >= one.MinGain ? gain : 0 };
        }).ToList();
        return new PeriodSchedule
        {
            Generators = { setpoints.Take(dispatch.On.Length) },
            Flexible = { setpoints.Skip(dispatch.On.Length) },
            Plants = { dispatch.OutputsMw.Skip(setpoints.Count).Select(mw => new Setpoint { On = true, PowerMw = mw }) },
        };
    }

    private TripLimits? LimitsKept(TrialDispatch dispatch, PeriodSchedule period, double nadirHz)
    {
        var trips = Enumerable.Range(0, dispatch.On.Length).Where(unit => dispatch.OutputsMw[unit] > 0).ToList();
        var losses = trips.ConvertAll(unit => new Loss(
            Survivors.After(system, period, dispatch.LoadMw, unit), Leeway * (1 + frequency.LossMargin) * dispatch.OutputsMw[unit]));
        double RocofHzPerS(Loss loss) => frequency.FirstRocofHzPerS(loss.Survivors.StoredEnergyMws, loss.Mw);
        var rocofHzPerS = losses.Select(RocofHzPerS).DefaultIfEmpty().Max();
        if (rocofHzPerS > HighestRocofHzPerS)
        {
            return null;
        }

        // The nadir is deepest where the loss is largest beside the inertia or the response that is left.
        var hardest = losses.OrderByDescending(RocofHzPerS).Take(TripsSimulated)
            .Union(losses.OrderByDescending(loss => loss.Mw / loss.Survivors.ResponseMwPerHz.Sum()).Take(TripsSimulated))
            .ToList();
        var steadyHz = hardest.Select(loss => simulator.Settle(loss.Survivors, loss.Mw).DeviationHz).DefaultIfEmpty().Max();
        if (steadyHz > nadirHz || !KeepNadir(simulator.ForSearch, hardest, nadirHz) || !KeepNadir(simulator, hardest, nadirHz))
        {
            return null;
        }

        var loading = WorstLoading(dispatch, period, trips);
        return new TripLimits(Rounding.Up(rocofHzPerS), nadirHz, Math.Min(Rounding.Up(steadyHz), nadirHz), Rounding.Up(Leeway * loading));
    }

    private static bool KeepNadir(FrequencySimulator judge, List<Loss> losses, double nadirHz) =>
        judge.NadirDeviationsHz(losses.ConvertAll(loss => loss.Survivors), losses.ConvertAll(loss => loss.Mw)).All(hz => hz <= nadirHz);

    // Once frequency has settled, the survivors and the load share the loss in proportion to their response.
    private double WorstLoading(TrialDispatch dispatch, PeriodSchedule period, List<int> trips)
    {
        var intact = Survivors.After(system, period, dispatch.LoadMw, trippedGenerator: -1);
        double[] responses = [.. intact.ResponseMwPerHz];
        var stiffness = intact.DampingMwPerHz + responses.Sum();
        var worst = 0.0;
        foreach (var branch in flowLimits.Where(limit => limit.IsBranch))
        {
            var flowMw = branch.FlowMw(dispatch.OutputsMw, dispatch.LoadMw);
            var flowPerHz = branch.CarriedMw(responses) - (branch.PerLoad * intact.DampingMwPerHz);
            foreach (var unit in trips)
            {
                var flowPerMwMadeUp = (flowPerHz - (responses[unit] * branch.PerOutput[unit])) / (stiffness - responses[unit]);
                var afterMw = flowMw + (dispatch.OutputsMw[unit] * (flowPerMwMadeUp - branch.PerOutput[unit]));
                worst = Math.Max(worst, Math.Abs(afterMw) / branch.MaxMw);
            }
        }

        return worst;
    }

    private sealed record Loss(FleetState Survivors, double Mw);

    /// <param name="ResponseMwPerHz">At a gain of 1.</param>
    private readonly record struct Responder(
        double MinMw, double OutputMw, double MaxMw, double MinGain, double MaxGain, double ResponseMwPerHz)
    {
        public double UpMw => Math.Max(MaxMw - OutputMw, 0);

        public double DownMw => Math.Max(OutputMw - MinMw, 0);
    }
}

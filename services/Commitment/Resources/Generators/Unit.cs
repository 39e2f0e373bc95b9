using Headroom.Commitment.Modelling;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A generator's data on one day, with times in periods and output measured above its minimum.</summary>
internal sealed class Unit : ResourceModel
{
    private const double Tiny = 1e-9;

    private readonly double[] availableMw;
    private readonly bool[] isOut;
    private readonly bool[] isResting;
    private readonly UnitPrices[] prices;

    public Unit(Resource view, int index, Generator generator, Horizon horizon)
        : base(view, index, horizon)
    {
        var (day, limits) = (horizon.Day, horizon.Limits);
        Generator = generator;

        // A synchronous condenser has no MW to lose, so the day states its rating while it is available.
        var wholeMw = generator.MaxMw > 0 ? generator.MaxMw : generator.RatingMva;
        double ListedMw(Period period) => period.GeneratorAvailableMw.Count > 0 ? period.GeneratorAvailableMw[view.Index] : wholeMw;
        var maxName = $"{generator.Id}.max_mw";
        double[] statedMw = [.. day.Periods.Select(period => Math.Min(ListedMw(period), period.Figures.GetValueOrDefault(maxName, double.PositiveInfinity)))];
        isOut = Array.ConvertAll(statedMw, mw => mw <= 0 || mw < generator.MinMw);
        availableMw = Array.ConvertAll(statedMw, mw => Math.Min(mw, generator.MaxMw));
        isResting = RestingPeriods();
        prices = UnitPrices.ByPeriod(horizon, view.Index);
        RampUpMw = Math.Min(generator.RampMwPerMin * day.PeriodMinutes, RangeMw);
        RampDownMw = Math.Min(RampDownMwPerMin * day.PeriodMinutes, RangeMw);
        var responder = Responder.Of(generator.MinGain, generator.MaxGain, limits?.ResponseMwPerHz(generator, 1), generator.ReserveCostPerMwh, horizon.Droop) with
        {
            StoredEnergyMws = generator.StoredEnergyMws(),
            DampingMwPerHz = limits?.DampingMwPerHz(generator) ?? 0,
            MachineRange = new PowerRange(generator.MinMw, generator.MaxMw),
            DampingPerHz = limits?.DampingPerHz(generator) ?? 0,
            DeadbandHz = limits?.DeadbandHzOf(generator) ?? 0,
            PumpTriggerHz = generator.HasPumpTrigger() ? generator.Trigger.DeviationHz : null,
            MostReserveMw = prices.Max(priced => priced.MostReserveMw),
        };
        Responder = responder.WithStops(RangeMw, horizon);
    }

    public Generator Generator { get; }

    public override Responder Responder { get; }

    public double RampUpMw { get; }

    public double RampDownMw { get; }

    public double RampDownMwPerMin => Generator.HasRampDownMwPerMin ? Generator.RampDownMwPerMin : Generator.RampMwPerMin;

    public double RangeMw => Generator.MaxMw - Generator.MinMw;

    public double MinCostPerH => prices[0].Curve[0].CostPerH;

    public double FullLoadCostPerMwh => prices[0].Curve[^1].CostPerH / Math.Max(Generator.MaxMw, 1);

    public int MinUpPeriods => Math.Max(1, Periods(Generator.MinUpH));

    public int MinDownPeriods => Math.Max(1, RestPeriods);

    /// <summary>For how many periods after a stop it is not free to start. This may be none.</summary>
    public int RestPeriods => Periods(Generator.MinDownH);

    /// <summary>The most above the minimum in the period of a start.</summary>
    public double StartRoomMw => Math.Min(RampUpMw, Generator.HasStartupLimitMw ? Generator.StartupLimitMw - Generator.MinMw : RangeMw);

    /// <summary>The most above the minimum, reserve that uses ramp included, in the last period before a shutdown.</summary>
    public double ShutdownLimitRoomMw => Horizon.ReserveBeyondShutdownLimit ? RangeMw : StatedShutdownRoomMw;

    /// <summary>The same for output alone, which must also be able to ramp to nothing.</summary>
    public double StopRoomMw => Math.Min(RampDownMw, StatedShutdownRoomMw);

    /// <summary>Null when the initial state is free.</summary>
    public bool? WasOn => Generator.HasInitialH ? Generator.InitialH > 0 : null;

    /// <summary>Null unless the unit was on at a known output.</summary>
    public double? InitialAboveMinMw =>
        WasOn == true && Generator.HasInitialMw ? Math.Clamp(Generator.InitialMw - Generator.MinMw, 0, RangeMw) : null;

    private double StatedShutdownRoomMw => Generator.HasShutdownLimitMw ? Generator.ShutdownLimitMw - Generator.MinMw : RangeMw;

    public override Responder ResponderIn(int period) =>
        Responder with { ReserveCostPerMwh = In(period).ReserveCostPerMwh, MostReserveMw = prices[period].MostReserveMw };

    public override double AvailableMw(int period) => IsOut(period) ? 0 : CapacityMw(period);

    public override PowerRange Reach(int period) => new(In(period).Pump is { } pump ? -pump.Mw : Generator.MinMw, CapacityMw(period));

    public override ResourceTerms AddPeriod(PeriodScope scope) => UnitPeriod.Add(scope, UnitLink.Add(scope.Model, this, scope.Index), timeline: null);

    public override ITimeline AddTimeline(LinearModel model, Slacks slacks) => new UnitTimeline(this, model, slacks);

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints)
    {
        GenerationCost.AddTo(cost, this, setpoints);
        StartupCosts.AddTo(cost, this, setpoints);
        cost.Shutdown += StartupCosts.OfStops(this, setpoints);
    }

    public override void HoldToPlan(ReplayedPeriod replayed) => new HeldUnit(this, replayed.Planned).Hold(replayed);

    /// <summary>With that period's figures.</summary>
    public Generator In(int period) => prices[period].Generator;

    public UnitPrices PricesIn(int period) => prices[period];

    public bool IsOut(int period) => isOut[period];

    public bool IsOutBetween(int first, int last) => last >= first && Enumerable.Range(first, last - first + 1).Any(IsOut);

    /// <summary>The available capacity above the minimum.</summary>
    public double RoomMw(int period) => IsOut(period) ? 0 : availableMw[period] - Generator.MinMw;

    /// <summary>The most that the unit gives if it is on.</summary>
    public double CapacityMw(int period) => Generator.MinMw + RoomMw(period);

    /// <summary>Capacity is lost in this period, which may force output down faster than the unit would otherwise allow.</summary>
    public bool LosesCapacity(int period) =>
        IsOut(period) || (period > 0 ? availableMw[period] < availableMw[period - 1] : RoomMw(0) < InitialAboveMinMw);

    public bool MustBeOn(int period) => Generator.MustRun
        ? !MustBeOff(period)
        : WasOn == true && period < Periods(Generator.MinUpH - Generator.InitialH) && !IsOutBetween(0, period);

    public bool MustBeOff(int period) => IsOut(period) || isResting[period];

    /// <summary>Without the start's fuel.</summary>
    public double StartupCost(int period, double offH) =>
        Generator.StartupTiers.LastOrDefault(tier => tier.OffH <= offH + Tiny)?.Cost ?? In(period).StartupCost;

    /// <summary>A stop that an outage forces is free.</summary>
    public double ShutdownCost(int period) => IsOut(period) ? 0 : In(period).ShutdownCost;

    /// <summary>For each period of a schedule: 1 for a start, -1 for a stop, and otherwise 0.</summary>
    public IEnumerable<int> Switches(IEnumerable<Setpoint> setpoints)
    {
        var wasOn = WasOn;
        foreach (var setpoint in setpoints)
        {
            yield return setpoint.On.CompareTo(wasOn ?? setpoint.On);
            wasOn = setpoint.On;
        }
    }

    /// <summary>How long a unit that has not run today has been off at a period's start.</summary>
    public double OffSinceBeforeH(int period) => (period * Horizon.PeriodHours) - (WasOn == false ? Generator.InitialH : 0);

    // The minimum time off that is known beforehand: after the initial spell, and after each outage that stops a must-run unit.
    private bool[] RestingPeriods()
    {
        var resting = new bool[isOut.Length];
        var firstFree = WasOn == false ? Periods(Generator.MinDownH + Generator.InitialH) : 0;
        var wasRunning = WasOn == true;
        for (var t = 0; t < resting.Length; t++)
        {
            if (Generator.MustRun && wasRunning && isOut[t])
            {
                firstFree = t + MinDownPeriods;
            }

            resting[t] = t < firstFree;
            wasRunning = !isOut[t] && !resting[t];
        }

        return resting;
    }

    private int Periods(double hours) => (int)Math.Clamp(Math.Ceiling((hours / Horizon.PeriodHours) - Tiny), 0, availableMw.Length + 1);
}

using Headroom.Grid.Events;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency;

/// <summary>Saturation, services, shedding and the window, against closed forms, a plain simulator and a real event.</summary>
public class RealResponseTests
{
    // With 2,500 MW·s at 50 Hz, each 100 MW of deficit is 1 Hz/s.
    private const double StoredEnergyMws = 2500;

    [Fact]
    public void A_stopped_valve_gives_its_reserve_and_no_more()
    {
        var system = System(loadDamping: 1, Unit("G", governorS: 0));
        var state = State(system, new Setpoint { On = true, DroopGain = 1, PrimaryUpMw = 30 });

        // The load of 1,000 MW makes up the other 10 MW at 20 MW/Hz.
        Assert.Equal(0.5, Simulate(system, state, 40).SettledHz, 1e-9);
        Assert.Equal(30, new FrequencySimulator(system).Settle(state, 40).ExtraMw[0], 1e-9);
    }

    [Fact]
    public void A_service_that_fires_whole_arrests_the_fall_where_its_ramp_meets_the_loss()
    {
        var system = System(loadDamping: 0);
        system.Services.Add(new ResponseService { Id = "S", Direction = ServiceDirection.Up, DeadbandHz = 0.2, DelayS = 0.3, DeliveryS = 1 });

        // 0.2 Hz to the threshold, 0.15 Hz in the delay, and half of 0.5 Hz/s over the 0.5 s that it takes to give 50 MW.
        Assert.Equal(0.2 + 0.15 + 0.125, Trace(system, heldMw: 100, lossMw: 50, durationS: 2).Excursion.PeakHz, 1e-5);
    }

    [Theory]
    [InlineData(5, 2)]
    [InlineData(900, 2)]
    [InlineData(null, 0.5)]
    public void The_steady_deviation_counts_only_what_lasts(int? durationS, double settledHz)
    {
        var system = System(loadDamping: 1);
        system.Services.Add(new ResponseService { Id = "S", Direction = ServiceDirection.Up, DeadbandHz = 0.1 });
        if (durationS is not null)
        {
            system.Services[0].DurationS = durationS.Value;
        }

        var excursion = Simulate(system, Held(system, 30), 40);

        Assert.Equal((settledHz, settledHz), (Math.Round(excursion.SettledHz, 6), Math.Round(excursion.PeakHz, 6)));
    }

    [Theory]
    [InlineData(0, 0.3, 50, 2)]
    [InlineData(0.05, 0.3, 50, -0.5)]
    [InlineData(0.05, 0.35, 0, 2)]
    public void A_stage_fires_if_frequency_is_low_and_fast_at_once_and_acts_only_if_it_may(double allowedShare, double rocofHzPerS, double shedMw, double settledHz)
    {
        // At 0.4 Hz down, 8 of the 40 MW are made up by damping, so frequency falls at 0.32 Hz/s.
        var system = System(loadDamping: 1);
        system.Frequency.MaxShedShare = allowedShare;
        system.Shedding.Add(new SheddingStage { Id = "A", DeviationHz = 0.4, DelayS = 0.1, LoadShare = 0.05, RocofHzPerS = rocofHzPerS });

        var excursion = Simulate(system, Held(system), 40);

        Assert.Equal((shedMw, settledHz), (excursion.ShedMw, Math.Round(excursion.SettledHz, 6)));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.3)]
    [InlineData(2)]
    public void Rocof_is_the_mean_over_its_window(double windowS)
    {
        var system = System(loadDamping: 5);
        system.Frequency.RocofWindowS = windowS;

        // The time constant is 1 s, and frequency settles 0.4 Hz down.
        Assert.Equal(1, Simulate(system, Held(system), 40).RocofHzPerS / (0.4 * (1 - Math.Exp(-windowS)) / windowS), 2e-3);
    }

    [Fact]
    public void Random_trips_follow_a_plain_simulator()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var (system, period) = RandomSystem(new Random(seed));
            var rises = seed % 4 == 0;
            var state = Survivors.After(system, period, 1000, trippedGenerator: -1);
            state.Rise = rises;

            var trace = new FrequencySimulator(system).Trace(state, [new TimedLoss(0, 80)], durationS: 60);
            var excursion = Simulate(system, state, 80);

            var plain = new PlainSwing(system, period, 1000, rises ? "out" : "in", stepS: 0.0005);
            var (peakHz, reboundHz) = rises ? (plain.HighestHz, plain.DeepestHz) : (plain.DeepestHz, plain.HighestHz);
            Assert.Equal((seed, plain.ShedMw), (seed, trace.Excursion.ShedMw));
            Assert.Equal(peakHz, trace.Excursion.PeakHz, 0.002 * peakHz);
            Assert.Equal(reboundHz, trace.Excursion.ReboundHz, 0.01 * peakHz);
            Assert.Equal(plain.RocofHzPerS, excursion.RocofHzPerS, 0.005 * plain.RocofHzPerS);
            Assert.InRange(excursion.PeakHz, 0.998 * peakHz, 1.003 * Math.Max(peakHz, excursion.SettledHz));
        }
    }

    [Fact]
    public void The_responses_of_a_trace_make_up_the_loss_once_frequency_is_at_rest()
    {
        var (system, period) = RandomSystem(new Random(1));

        var last = new FrequencySimulator(system).Trace(Survivors.After(system, period, 1000, -1), [new TimedLoss(0, 80)], durationS: 300).Samples[^1];

        Assert.Equal(80, last.ResponseMw.Sum() + last.DampingMw + last.ShedMw, 0.01);
    }

    [Fact]
    public void An_event_that_starts_off_nominal_is_in_balance_there()
    {
        var system = System(loadDamping: 1);
        system.Services.Add(new ResponseService { Id = "S", Direction = ServiceDirection.Up, FullDeviationHz = 0.5, DeliveryS = 1 });

        var trace = new FrequencySimulator(system).Trace(Held(system, 40), [new TimedLoss(10, 10)], durationS: 100, startHz: 0.1);

        // The load and the service give 20 and 80 MW/Hz from where they stood.
        Assert.Equal(0.1, trace.Samples.First(sample => sample.TimeS >= 10).DeviationHz, 1e-9);
        Assert.Equal(0.2, trace.Samples[^1].DeviationHz, 1e-6);
    }

    [Fact]
    public void Britain_on_9_August_2019_runs_as_in_a_separate_simulator()
    {
        var recorded = EventReader.Read(Needs.SharedData("data/events/gb-2019-08-09.json"));

        var trace = new FrequencySimulator(recorded.System).Trace(recorded.State, recorded.Losses, recorded.DurationS);

        var arrest = trace.Samples.Where(sample => sample.TimeS < 45).MaxBy(sample => sample.DeviationHz);
        Assert.Equal(49.118, 50 - arrest.DeviationHz, 0.001);
        Assert.Equal(22.9, arrest.TimeS, 0.1);
        Assert.Equal(48.797, 50 - trace.Excursion.PeakHz, 0.001);
        Assert.Equal(0.154, trace.Excursion.RocofHzPerS, 0.001);
        Assert.Equal(931, trace.Excursion.ShedMw, 0.5);
    }

    private static Generator Unit(string id, double governorS) => new() { Id = id, MaxMw = 500, InertiaS = 5, Droop = 0.05, GovernorS = governorS };

    private static PowerSystem System(double loadDamping, params Generator[] units) => new()
    {
        Frequency = new() { NominalHz = 50, MaxNadirDeviationHz = 1, MaxSteadyDeviationHz = 0.5, LoadDamping = loadDamping, Response = ResponseModel.Saturating },
        Generators = { units },
    };

    private static FleetState State(PowerSystem system, Setpoint unit) => Survivors.After(system, new PeriodSchedule { Generators = { unit } }, 1000, -1);

    private static FleetState Held(PowerSystem system, params double[] servicesMw) =>
        new() { StoredEnergyMws = StoredEnergyMws, DampingMwPerHz = system.Frequency.DampingMwPerHz(1000), ResponseMwPerHz = { servicesMw }, LoadMw = 1000 };

    private static Excursion Simulate(PowerSystem system, FleetState state, double lossMw) => new FrequencySimulator(system).Simulate([state], [lossMw])[0];

    private static Trace Trace(PowerSystem system, double heldMw, double lossMw, double durationS) =>
        new FrequencySimulator(system).Trace(Held(system, heldMw), [new TimedLoss(0, lossMw)], durationS);

    private static (PowerSystem System, PeriodSchedule Period) RandomSystem(Random random)
    {
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        double ZeroOr(double most) => random.Next(3) == 0 ? 0 : Between(0.05, most);
        var system = System(loadDamping: 1.5, [.. "abc".Select(id => new Generator(Unit($"{id}", ZeroOr(3))) { TurbineS = ZeroOr(0.5), DeadbandHz = ZeroOr(0.1) })]);
        (system.Frequency.RocofWindowS, system.Frequency.MaxShedShare) = (ZeroOr(1), random.Next(2));
        system.Infeeds.Add(new Infeed { Id = "in", LossMw = 80 });
        system.Outfeeds.Add(new Infeed { Id = "out", LossMw = 80 });
        system.Shedding.Add(new SheddingStage { Id = "stage", DeviationHz = Between(0.3, 0.6), DelayS = ZeroOr(0.3), LoadShare = 0.02 });
        var period = new PeriodSchedule
        {
            Generators = { system.Generators.Select(_ => new Setpoint { On = true, DroopGain = 0.5, PrimaryUpMw = ZeroOr(50), PrimaryDownMw = ZeroOr(50) }) },
        };
        foreach (var direction in new[] { ServiceDirection.Up, ServiceDirection.Down })
        {
            ResponseService Service(double deadbandHz) => new() { Direction = direction, DeadbandHz = deadbandHz, DelayS = ZeroOr(1), DeliveryS = ZeroOr(5) };
            system.Services.Add(new ResponseService(Service(Between(0.1, 0.4))) { DurationS = Between(1, 20) });
            system.Services.Add(new ResponseService(Service(0.015)) { KneeDeviationHz = 0.2, KneeShare = 0.05, FullDeviationHz = 0.5 });
        }

        period.Services.AddRange(system.Services.Select(_ => Between(10, 30)).Select(mw => new Setpoint { On = true, PrimaryUpMw = mw, PrimaryDownMw = mw }));
        return (system, period);
    }
}

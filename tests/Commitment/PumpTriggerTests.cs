using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>An infeed of 30 MW may be lost. Machines of 4,000 MW·s in all give no response, so only the pump and the load's 10 MW/Hz can answer.</summary>
public class PumpTriggerTests
{
    [Fact]
    public void A_pump_draws_what_its_trigger_must_give_at_the_steady_limit()
    {
        var request = Fleet(new ResponseTrigger { DeviationHz = 0.3, DelayS = 0.4 });
        var result = request.Solved();

        Assert.Equal(-20, result.PowerMw()[0], 0.05);
        Assert.Equal(1, Verify(request, result).Trips.Single(trip => trip.Tripped == "link").SteadyDeviationHz, 0.01);
    }

    [Fact]
    public void A_slow_trigger_must_fire_before_the_nadir_limit()
    {
        // With 2E/f0 = 160 MW·s/Hz, the fall is 3 (1 - exp(-t/16)) Hz. It passes 0.3 Hz at 1.686 s, and 1.5 Hz at 11.09 s.
        var (inTime, late) = (Fleet(new ResponseTrigger { DeviationHz = 0.3, DelayS = 9.3 }), Fleet(new ResponseTrigger { DeviationHz = 0.3, DelayS = 9.5 }));
        var result = inTime.Solved();

        Assert.Equal(3 * (1 - Math.Exp(-10.986 / 16)), Verify(inTime, result).Trips.Single(trip => trip.Tripped == "link").NadirDeviationHz, 0.002);
        Assert.Contains(Verify(late, result).Violations, violation => violation is { Kind: "nadir", Resource: "link" });
        Assert.Equal(CommitmentStatus.Infeasible, new CommitmentStage().Run(late).Status);
    }

    [Fact]
    public void Without_its_trigger_the_same_schedule_is_not_secure()
    {
        var result = Fleet(new ResponseTrigger { DeviationHz = 0.3, DelayS = 0.4 }).Solved();

        Assert.Contains(Verify(Fleet(trigger: null), result).Violations, violation => violation is { Kind: "steady", Resource: "link" });
    }

    private static CommitmentRequest Fleet(ResponseTrigger trigger)
    {
        var pump = Unit("pump", 1, 20, 0, unit =>
            (unit.MinGain, unit.MaxGain, unit.InertiaS, unit.Reservoir, unit.Trigger, unit.Pump) = (0, 0, 0, "lake", trigger, new Pump { Mw = 40, MinMw = 1, Efficiency = 0.7 }));
        var others = Enumerable.Range(0, 20).Select(index => Unit($"u{index}", 0, 5, 10, unit => (unit.MustRun, unit.MinGain, unit.MaxGain, unit.InertiaS) = (true, 0, 0, 40)));
        var request = Request([50], [pump, .. others]);
        request.System.Frequency = Limits;
        (request.System.Frequency.LoadDamping, request.System.Frequency.DeadbandHz) = (10, 0);
        (request.System.Frequency.MaxRiseDeviationHz, request.System.Frequency.MaxSteadyRiseHz) = (4, 4);
        request.System.Reservoirs.Add(new Reservoir { Id = "lake", EnergyMwh = 100 });
        request.System.Infeeds.Add(new Infeed { Id = "link", LossMw = 30 });
        return request;
    }
}

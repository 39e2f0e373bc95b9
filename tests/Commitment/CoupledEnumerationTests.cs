using Headroom.Commitment.Tests.Fleets;

namespace Headroom.Commitment.Tests;

/// <summary>Days of three to five periods with a store and a network, against every sequence of choices.</summary>
[Trait("Speed", "Slow")]
public class CoupledEnumerationTests
{
    // Those of the first seeds that are quick to solve. The benchmark random-fleets skips none.
    private static readonly int[] Seeds = [0, 1, 3, 5, 6, 7, 8, 9, 10, 11, 15];

    [Fact]
    public void Cost_and_bounds_enclose_the_exact_optimum()
    {
        var solved = new List<FleetTrial>();
        foreach (var seed in Seeds)
        {
            var request = CoupledFleet.Request(seed);
            var trial = FleetTrial.RunCoupled(request);
            Assert.True(trial.Fault is null, $"seed {seed}: {trial.Fault}");
            Assert.InRange(trial.Result.HorizonCost, trial.Result.Bound, trial.Optimum * (1.001 + request.Settings.Gap));
            solved.Add(trial);
        }

        // Agreement says little unless the store, the lines and the frequency limits all shaped some of these days.
        var storeMw = solved.SelectMany(trial => trial.Result.Schedule.Periods).Select(period => period.Flexible[0].PowerMw).ToList();
        Assert.Contains(storeMw, mw => mw > 1);
        Assert.Contains(storeMw, mw => mw < -1);
        var binding = solved.SelectMany(trial => trial.Result.BindingLimits).Select(limit => limit.Limit).ToHashSet();
        Assert.Superset(new HashSet<string> { "line", "line_outage", "nadir" }, binding);
    }
}

using Headroom.Commitment.Tests.Fleets;

namespace Headroom.Commitment.Tests;

/// <summary>Links, water, fuels, reserve products, rules and priced shortfalls.</summary>
public class RealSystemTests
{
    [Fact]
    public void Random_systems_get_the_optimum_of_a_plain_milp_and_every_seeded_breach_is_caught()
    {
        var trials = Enumerable.Range(0, 60).Select(seed => new RealTrial(seed)).ToList();

        Assert.All(trials, trial => Assert.Null(trial.Fault));
        Assert.Empty(RealTrial.Breaches.Select(breach => breach.Name).Except(trials.SelectMany(trial => trial.Caught)));
    }
}

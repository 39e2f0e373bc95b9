using Headroom.Commitment.PowerFlow;
using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

public class LineOutageTests
{
    [Fact]
    public void Screening_finds_every_overload_that_solving_each_network_without_a_branch_finds()
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var network = RandomNetwork(random, busCount: 80);
            double[] injectionsMw = [.. network.Buses.Select(_ => 200 * (random.NextDouble() - 0.5))];
            injectionsMw[0] -= injectionsMw.Sum();
            var factors = new ShiftFactors(network);
            var flowsMw = factors.FlowsMw(injectionsMw);
            double[] thresholdsMw = [.. flowsMw.Select((flowMw, branch) => branch % 7 == 0 ? double.PositiveInfinity : Math.Abs(flowMw) + 0.01 + (10 * random.NextDouble()))];
            foreach (var (branch, thresholdMw) in network.Branches.Zip(thresholdsMw))
            {
                branch.RatingMw = double.IsFinite(thresholdMw) ? thresholdMw : 0;
            }

            var expected = new HashSet<LineLimit>();
            foreach (var lost in Enumerable.Range(0, network.Branches.Count))
            {
                var without = network.Clone();
                without.Branches.RemoveAt(lost);
                var isWhole = Islands.Of(network.Buses.Select(bus => bus.Number), without.Branches).Count == 1;
                Assert.Equal(isWhole, !factors.Radial.IsBridge(lost));
                var afterMw = isWhole ? new ShiftFactors(without).FlowsMw(injectionsMw) : [];
                expected.UnionWith(afterMw.Select((flowMw, index) => (flowMw, Branch: index < lost ? index : index + 1))
                    .Where(line => Math.Abs(line.flowMw) > thresholdsMw[line.Branch])
                    .Select(line => new LineLimit(line.Branch, lost)));
            }

            Assert.NotEmpty(expected);
            Assert.True(expected.SetEquals(new LineOutages(network, factors).Above(flowsMw, thresholdsMw).Select(found => found.Limit)), $"seed {seed}");
        }
    }

    // A long, thin mesh, so that most outage factors are small.
    private static Network RandomNetwork(Random random, int busCount)
    {
        var ends = Enumerable.Range(1, busCount - 1).SelectMany(bus => Enumerable.Range(0, random.Next(1, 3)).Select(_ => (bus, Math.Max(bus - random.Next(1, 5), 0))));
        return new Network
        {
            BaseMva = 100,
            Buses = { Enumerable.Range(0, busCount).Select(number => new Bus { Number = number }) },
            Branches = { ends.Select(end => new Branch { FromBus = end.bus, ToBus = end.Item2, ReactancePu = 0.02 + (0.2 * random.NextDouble()), Tap = 1 }) },
        };
    }
}

using System.IO.Compression;
using System.Text.Json.Nodes;
using Headroom.Commitment.Search;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Search.Steps;
using Headroom.Commitment.Tests.Fleets;
using Headroom.Grid.Instances;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

public sealed class UcjlTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Random_instances_get_the_optimum_of_a_plain_milp()
    {
        var costs = new List<Cost>();
        for (var seed = 0; seed < 60; seed++)
        {
            var (json, file) = (new RandomUcjl(seed).Instance(), folder[$"{seed}.json"]);
            File.WriteAllText(file, json.ToJsonString());
            var (request, optimum) = (Request(file, gap: 0), new UcjlMilp(json).LeastCost());
            var result = new CommitmentStage().Run(request);

            Assert.True(result.Schedule is null ? double.IsInfinity(optimum) : Math.Abs(result.Cost.Total - optimum) < 3, $"seed {seed}: {result.Cost} against {optimum}");
            if (result.Schedule is not null)
            {
                Assert.Empty(Tiny.Verify(request, result).Violations);
                costs.Add(result.Cost);
                Assert.True(request.System.Rules.Count > 0 || Math.Abs(UnitByUnit(request) - optimum) < 3, $"seed {seed}, unit by unit");
            }
        }

        Assert.All<Func<Cost, double>>(
            [cost => cost.Overloads, cost => cost.UnservedLoad, cost => cost.RuleShortfalls, cost => -cost.Links], part => Assert.True(costs.Count(cost => part(cost) > 1) > 3));
    }

    [Theory]
    [InlineData("case14")]
    [InlineData("case14-fixed-status")]
    [InlineData("case14-profiled")]
    [InlineData("case14-storage")]
    [InlineData("case14-sub-hourly")]
    [InlineData("ucjl-0.3")]
    public void An_example_of_the_later_format_gets_the_optimum_of_a_plain_milp(string name)
    {
        var file = Needs.SharedData($"data/ucjl/later-format/{name}.json.gz");
        using var unpacked = new GZipStream(File.OpenRead(file), CompressionMode.Decompress);

        Assert.Equal(new UcjlMilp(JsonNode.Parse(unpacked)).LeastCost(), Request(file, gap: 0).Solved().Cost.Total, 1.0);
    }

    [Fact]
    public void Case118_comes_within_the_gap_of_its_published_bound() =>
        Assert.InRange(Request(Needs.SharedData("data/ucjl/case118.json.gz"), gap: 0.001).Solved().Cost.Total, 5_765_741.5, 1.001 * 5_766_283.5);

    /// <summary>The proven optimum by the plan for large fleets, whose bound must not pass it on the way.</summary>
    private static double UnitByUnit(CommitmentRequest request)
    {
        using var deadline = new Deadline(request.Settings, needsProof: false, default);
        using var state = new SearchState(Tiny.Model(request), new Incumbent(0, progress: null), deadline, new StepLog());
        SearchPlan.Run(SearchPlan.For(state.Profile with { SplitsByUnit = true }), state);
        Assert.True(state is { Relaxed: not null, Incumbent: { IsSettled: true, RefutedBound: null } });
        return state.Incumbent.Cost;
    }

    private static CommitmentRequest Request(string file, double gap)
    {
        var instance = InstanceReader.Read(file).Instance;
        return new CommitmentRequest { System = instance.System, Day = instance.Day, Settings = new CommitmentSettings { Gap = gap, Threads = 1, TimeLimitS = 120 } };
    }
}

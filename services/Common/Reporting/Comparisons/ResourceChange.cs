using Headroom.Grid.Resources;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>One resource's setpoints in two schedules of the same periods. A run that lacks the resource has it off.</summary>
internal sealed record ResourceChange(string Id, bool IsGenerator, IReadOnlyList<Setpoint> A, IReadOnlyList<Setpoint> B)
{
    private const double NoticeableMw = 0.05;

    /// <summary>B less A, in each period.</summary>
    public IReadOnlyList<double> ChangesMw { get; } = [.. A.Zip(B, (inA, inB) => inB.PowerMw - inA.PowerMw)];

    public IReadOnlyList<int> MovedPeriods => [.. Enumerable.Range(0, A.Count).Where(t => IsNoticeable(ChangesMw[t]))];

    /// <summary>The periods in which a generator is on in only one of the two.</summary>
    public int Switches => IsGenerator ? A.Zip(B).Count(pair => pair.First.On != pair.Second.On) : 0;

    public static bool IsNoticeable(double changeMw) => Math.Abs(changeMw) >= NoticeableMw;

    public static IReadOnlyList<ResourceChange> Between(RunResult a, RunResult b)
    {
        var (inA, inB) = (ById(a), ById(b));
        var generators = a.System.Resources().Concat(b.System.Resources()).Where(each => each.Kind.IsCommitted).Select(unit => unit.Id).ToHashSet();
        List<Setpoint> off = [.. Enumerable.Repeat(new Setpoint(), a.Day.PublishedCount())];
        return
        [
            .. inA.Keys.Union(inB.Keys)
                .Select(id => new ResourceChange(id, generators.Contains(id), inA.GetValueOrDefault(id, off), inB.GetValueOrDefault(id, off))),
        ];
    }

    /// <summary>The periods that ended before this time, and in which B departs from A.</summary>
    public static IReadOnlyList<int> InThePast(RunResult a, RunResult b, DateTimeOffset now) => a.Day.Clocks().SequenceEqual(b.Day.Clocks())
        ? [.. Between(a, b).SelectMany(resource => resource.MovedPeriods).Distinct().Where(t => t < a.Day.PeriodsEnded(now))]
        : [];

    private static Dictionary<string, List<Setpoint>> ById(RunResult result) => result.PublishedSchedule()
        .SelectMany(period => result.System.ResourceIds().Zip(period.Setpoints()))
        .GroupBy(entry => entry.First, entry => entry.Second).ToDictionary(resource => resource.Key, resource => resource.ToList());
}

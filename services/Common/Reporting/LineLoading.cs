using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>A rated branch's flow as a share of its rating, in each published period.</summary>
internal sealed record LineLoading(Branch Branch, IReadOnlyList<double> Shares)
{
    public double Peak => Shares.Max();

    public int PeakPeriod => Shares.Index().MaxBy(entry => entry.Item).Index;

    /// <summary>The most loaded first.</summary>
    public static IReadOnlyList<LineLoading> Of(RunResult result) =>
    [
        .. result.BranchFlows().Where(line => line.Branch.RatingMw > 0)
            .Select(line => new LineLoading(
                line.Branch, [.. line.Flows.FlowMw.Take(result.Day.PublishedCount()).Select(mw => Math.Abs(mw) / line.Branch.RatingMw)]))
            .OrderByDescending(line => Math.Round(line.Peak, 3)).ThenByDescending(line => line.Shares.Sum()),
    ];
}

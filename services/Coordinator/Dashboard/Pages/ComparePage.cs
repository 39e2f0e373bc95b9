using Headroom.Coordinator.Runs;
using Headroom.Reporting.Comparisons;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class ComparePage
{
    private const int RunsOffered = 100;

    public static async Task<Page> ShowAsync(IRunService runs, string? a, string? b, CancellationToken cancellation)
    {
        var recent = (await runs.ListAsync(new ListRunsRequest { PageSize = RunsOffered }, cancellation)).Runs;
        var second = string.IsNullOrEmpty(b) ? recent.FirstOrDefault(run => run.Id != a) : await runs.GetAsync(b, cancellation);
        var first = string.IsNullOrEmpty(a) ? recent.FirstOrDefault(run => run.Id != second?.Id) : await runs.GetAsync(a, cancellation);
        if (first is null || second is null)
        {
            return new(
                "Compare", Html.Of($"<h1>Compare two runs</h1>{Blocks.Banner(Tone.Neutral, "There are not yet two runs to compare.")}"));
        }

        var options = recent.Append(first).Append(second).DistinctBy(run => run.Id)
            .Select(run => (run.Id, $"{run.Title()} · {run.Standing().Text} · {run.Id}")).ToList();
        var comparison = new ComparisonView(
            await runs.ResultAsync(first.Id, cancellation), await runs.ResultAsync(second.Id, cancellation));
        return new("Compare", Html.Of($"""
            <h1>Compare two runs</h1>
            <section><form action="/compare">
            {Blocks.Columns(Choice("A", first, options), Choice("B", second, options))}{Forms.Button("Compare")}
            </form></section>
            {comparison.Body()}
            """));
    }

    private static Html Choice(string letter, Run run, List<(string, string)> options) => Html.Of($"""
        <div><p><strong>{letter}</strong>: {run.Title()} {run.Badge()}<br>Run {RunWords.Link(run.Id)}, started {run.Started()}</p>
        {Forms.Fields(Forms.Select($"Choose run {letter}", letter.ToLowerInvariant(), options, run.Id, wide: true))}</div>
        """);
}

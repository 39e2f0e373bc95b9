using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.Reporting.Components;
using Headroom.Reporting.Results;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <param name="Result">Null while it runs.</param>
/// <param name="Day">Null for a run that plans no day.</param>
/// <param name="WithoutLimits">Its latest rerun without the frequency limits.</param>
/// <param name="BrowserHasResult">The page is being renewed, and the sections of the result never change.</param>
internal sealed record RunDetail(Run Run, RunResult? Result, OperatingDay? Day, Run? WithoutLimits, DateTimeOffset Now, bool BrowserHasResult)
{
    public Offer? Offer => Day is null ? null : Offers.For(Run, Day);

    /// <summary>A finished run's page is renewed too, since its standing can change.</summary>
    public TimeSpan Refresh => TimeSpan.FromSeconds(!Run.IsFinished || WithoutLimits is { IsFinished: false } ? 1 : Day is null ? 0 : 5);
}

/// <summary>One run: its stages as they go, and then its result.</summary>
internal static class RunDetailPage
{
    // dashboard.js sends it.
    private const string HasResultHeader = "X-Headroom-Has-Final";

    public static async Task<Page> ShowAsync(HttpRequest request, IRunService runs, TimeProvider clock, string id, CancellationToken cancellation)
    {
        var run = await runs.GetAsync(id, cancellation);
        var reruns = await runs.ListAsync(new() { ParentId = id }, cancellation);
        return Page.Of<RunView, RunDetail>(new(
            run,
            run.IsFinished ? await runs.ResultAsync(id, cancellation) : null,
            run.Spec.Date.Length > 0 ? await runs.DayAsync(run.Spec.Date, cancellation) : null,
            reruns.Runs.FirstOrDefault(rerun => IsWithoutLimits(rerun, run)),
            clock.GetUtcNow(),
            request.Headers.ContainsKey(HasResultHeader)));
    }

    public static async Task<Page> TripAsync(IRunService runs, string id, int period, string unit, CancellationToken cancellation)
    {
        var result = await runs.ResultAsync(id, cancellation);
        var trip = result.Verification?.Trips.FirstOrDefault(trip => trip.Period == period && trip.Tripped == unit);
        return trip is null || result.Commitment?.Schedule is null
            ? throw new NotFoundException("This run has no such trip.")
            : new(Fragments.Curve(new TripCurves(result), trip));
    }

    // Any other difference between the two would be counted as a cost of security.
    private static bool IsWithoutLimits(Run rerun, Run run) => rerun.Spec.CaseId == run.Spec.CaseId
        && new RunSettings(run.Spec.Settings ?? new()) { WithoutFrequencyLimits = true }.Equals(rerun.Spec.Settings);
}

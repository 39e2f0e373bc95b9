using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>A run's result as both report.html and the dashboard show it.</summary>
public static class ResultView
{
    /// <summary>The verdict and its cause first, then the cost and the margins.</summary>
    public static Html Summary(RunResult result) => Html.Join(
        ResultSummary.Banner(result), new RecordSections(result, Assessment.Of(result)).Faults(), ResultSummary.Tiles(result),
        ResultSummary.Notes(result));

    /// <param name="tripAddress">Where a server renders <see cref="TripCurves"/>. Without it, the page needs no server.</param>
    public static Html Sections(RunResult result, Func<TripResult, string>? tripAddress = null)
    {
        var assessment = Assessment.Of(result);
        var records = new RecordSections(result, assessment);
        var security = new SecuritySection(result, assessment);
        var reserves = new ReserveSections(result);
        var network = new NetworkSections(result, assessment);
        var dispatch = result.Commitment?.Schedule is { Periods.Count: > 0 } schedule
            ? new DispatchSections(result.System, result.Day, schedule.Periods)
            : null;
        (string Title, Html Content)[] sections =
        [
            ("Shortfalls", records.Shortfalls()),
            ("Generation", dispatch?.Generation() ?? default(Html)),
            ("Frequency security", Html.Join(ResultSummary.Tightness(result), security.Limits(), security.Curves(tripAddress))),
            ("Commitment", dispatch?.Commitment() ?? default(Html)),
            ("Droop gains", dispatch?.DroopGains() ?? default(Html)),
            ("Reserves", reserves.Reserves()),
            ("Variation intervals", reserves.Intervals()),
            ("Sizing evidence", reserves.Evidence()),
            ("Lines", network.Lines()),
            ("Prices", network.Prices()),
            ("Cost", records.Cost()),
            ("Provenance", records.Provenance()),
        ];
        var shown = sections.Where(section => !section.Content.IsEmpty).ToList();
        var links = shown.Select(section => Html.Of($"""<a href="#{Blocks.Anchor(section.Title)}">{section.Title}</a>"""));
        return Html.Join(
        [
            Html.When(shown.Count > 2, $"""<nav class="contents" aria-label="Sections">{links}</nav>"""),
            .. shown.Select(section => Blocks.Section(section.Title, section.Content)),
        ]);
    }

    internal static byte[] Report(RunResult result) => ReportPage.Render(Title(result), Summary(result), Sections(result));

    private static string Title(RunResult result) =>
        result.Day?.Date is { Length: > 0 } date ? $"{result.CaseName}, {date}" : result.CaseName;
}

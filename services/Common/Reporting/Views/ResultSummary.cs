using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>What an operator reads first: the verdict and its cause, the cost, and where the day is tight.</summary>
public static class ResultSummary
{
    public static Html Banner(RunResult result) => Html.Rendered(Fragments.Verdict(result));

    public static Html Tiles(RunResult result) => Html.Rendered(Fragments.KeyFigures(result));

    /// <summary>Each limit's margin in each period.</summary>
    public static Html Tightness(RunResult result) => Html.Rendered(Fragments.Margins(result));

    /// <summary>The data notes and the warnings.</summary>
    public static Html Notes(RunResult result) => Html.Rendered(Fragments.Warnings(result));
}

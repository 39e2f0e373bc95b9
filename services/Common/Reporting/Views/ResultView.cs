using System.Text;
using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>A run's result as both report.html and the dashboard show it.</summary>
public static class ResultView
{
    /// <summary>The verdict and its cause first, then the cost and the margins.</summary>
    public static Html Summary(RunResult result) => Html.Rendered(Fragments.Summary(result));

    /// <param name="tripAddress">Where a server renders <see cref="TripCurves"/>. Without it, the page needs no server.</param>
    public static Html Sections(RunResult result, Func<TripResult, string>? tripAddress = null) =>
        Html.Rendered(Fragments.Sections(result, tripAddress));

    internal static byte[] Report(RunResult result) => Encoding.UTF8.GetBytes(Fragments.Report(result).ToHtmlString());
}

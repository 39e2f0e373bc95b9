using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>What changed from run A to run B: the inputs, the outcome, the units' output and the commitment.</summary>
public sealed class ComparisonView(RunResult a, RunResult b)
{
    public Html Body() => Html.Rendered(Fragments.Comparison(a, b));
}

using Headroom.Reporting.Advice;
using Headroom.V1;
using Microsoft.AspNetCore.Components;

namespace Headroom.Reporting.Components.Results;

/// <summary>A part of the view of one result, which report.html and the dashboard share.</summary>
public abstract class ResultComponent : ComponentBase
{
    [Parameter]
    [EditorRequired]
    public RunResult Result { get; set; } = new();

    [CascadingParameter]
    private protected Audience Audience { get; set; }

    private protected Assessment Assessment => field ??= Assessment.Of(Result);

    private protected Day Day => Result.Day;

    /// <summary>The published periods. Empty without a schedule.</summary>
    private protected IReadOnlyList<PeriodSchedule> Periods => field ??= Result.PublishedSchedule();
}

namespace Headroom.Coordinator.Dashboard.Models;

internal sealed record ReplanForm(ShownRun Plan, int SuggestedPeriod)
{
    public const int OutagesOffered = 6;
}

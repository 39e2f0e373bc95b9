using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>Each published period's totals, to which the checks add what they find.</summary>
internal static class Totals
{
    public static void Open(Audit audit) => audit.Result.PeriodTotals.AddRange(Enumerable.Range(0, audit.Day.PublishedPeriods).Select(_ => new PeriodTotals()));
}

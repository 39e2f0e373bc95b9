using Headroom.Grid;
using Headroom.V1;
using Headroom.Verification.Resources;

namespace Headroom.Verification.Checks;

/// <summary>The totals of the published periods, to which the checks add what they find.</summary>
internal static class Totals
{
    public static void Open(Audit audit) => audit.Result.PeriodTotals.AddRange(Enumerable.Range(0, audit.Day.PublishedPeriods).Select(_ => new PeriodTotals()));

    /// <param name="costs">By resource.</param>
    public static void Close(Audit audit, ILookup<string, double> costs)
    {
        var hours = audit.Day.PeriodHours();
        foreach (var member in new Members(audit).All)
        {
            var total = new ResourceTotal { Resource = member.Resource.Id, Cost = costs[member.Resource.Id].Sum() };
            foreach (var (t, period) in audit.Periods.Take(audit.Day.PublishedPeriods).Index())
            {
                double Term(string name) => member.Kind.RuleTerm(audit, name, member.Index, t);
                var powerMw = member.In(period).PowerMw;
                var curtailedMwh = member.Kind is RenewableKind && Term("available") - powerMw is > Tolerance.Mw and var mw ? hours * mw : 0;
                var co2T = hours * Term("emissions");
                total.EnergyMwh += hours * powerMw;
                total.CurtailedMwh += curtailedMwh;
                total.Starts += (int)Term("starts");
                total.HoursOn += hours * Term("on");
                total.Co2T += co2T;
                audit.TotalsOf(t).CurtailedMwh += curtailedMwh;
                audit.TotalsOf(t).Co2T += co2T;
                audit.TotalsOf(t).InertiaMws += Term("inertia");
            }

            audit.Result.ResourceTotals.Add(total);
        }
    }
}

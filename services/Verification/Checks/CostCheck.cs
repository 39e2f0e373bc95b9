using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>Recomputes the cost of the published periods part by part (23)-(24). A claimed cost must agree with it.</summary>
internal static class CostCheck
{
    private const double Cent = 0.01;

    public static void Run(Audit audit)
    {
        var (result, published) = (audit.Result, audit.Day.PublishedPeriods);
        result.Cost = new Cost();
        result.PeriodCosts.AddRange(Enumerable.Range(0, published).Select(_ => new Cost()));
        var items = Items(audit).Where(item => item.Period < published).ToList();
        var itemsOfPart = items.ToLookup(item => item.Part);
        Totals.Close(audit, items.ToLookup(item => item.Resource, item => item.Cost));
        var totalRounding = 0.0;
        foreach (var part in CostPart.All)
        {
            var rounding = 0.0;
            foreach (var item in itemsOfPart[part])
            {
                part.AddTo(result.Cost, item.Cost);
                part.AddTo(result.PeriodCosts[item.Period], item.Cost);
                rounding += Math.Abs(item.CostPerMw) * Tolerance.Mw;
            }

            Compare(audit, part.Name, part.Get, rounding);
            totalRounding += rounding;
        }

        Compare(audit, "total", cost => cost.Total, totalRounding);
    }

    private static void Compare(Audit audit, string part, Func<Cost, double> of, double rounding)
    {
        if (audit.Request.ClaimedCost is { } claimed)
        {
            audit.At(null).Exactly(new Rule("cost", $"the claimed {part} cost", ""), of(claimed), of(audit.Result.Cost), Cent + rounding);
        }
    }

    private static IEnumerable<CostItem> Items(Audit audit) =>
    [
        .. audit.Kinds.SelectMany(kind => kind.Costs(audit)),
        .. audit.FoundCosts,
        .. Reserve(audit, CostPart.PrimaryReserve, held => [held.PrimaryUpMw, held.PrimaryDownMw]),
        .. Reserve(audit, CostPart.SecondaryReserve, held => [held.SecondaryUpMw, held.SecondaryDownMw]),
        .. Reserve(audit, CostPart.OperatingReserve, held => [held.OperatingUpMw, held.OperatingDownMw]),
    ];

    private static IEnumerable<CostItem> Reserve(Audit audit, CostPart part, Func<Setpoint, double[]> heldMw) =>
        from t in Enumerable.Range(0, audit.Periods.Count)
        from holder in audit.Scheduled(t)
        from mw in heldMw(holder.Setpoint)
        where mw != 0
        let costPerMw = audit.Day.PeriodHours() * audit.Figure(t, holder.Resource.Id, holder.Resource.ReserveCostColumn, holder.Resource.ReserveCostPerMwh)
        select new CostItem(part, t, costPerMw * mw, costPerMw, holder.Resource.Id);
}

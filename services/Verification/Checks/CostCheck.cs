using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>(23)-(24): the cost of the published periods, part by part.</summary>
internal static class CostCheck
{
    private const double Cent = 0.01;

    public static void Run(Audit audit)
    {
        var (generation, startup, primary, secondary, operating) = (new Tally(), new Tally(), new Tally(), new Tally(), new Tally());
        var hours = audit.Day.PeriodHours();
        var published = audit.Day.PublishedPeriods;
        foreach (var timeline in audit.Units())
        {
            foreach (var t in Enumerable.Range(0, published).Where(t => timeline[t].On))
            {
                var (perHour, perMwh) = OnCurve(timeline.Unit, timeline[t].PowerMw);
                generation.Add(hours * perHour, hours * perMwh);
            }

            foreach (var start in timeline.Switches().Where(change => change.Starts && change.Period < published))
            {
                var tier = timeline.Unit.StartupTiers.LastOrDefault(tier => start.SpellHours >= tier.OffH - Tolerance.Arithmetic);
                startup.Add(tier?.Cost ?? timeline.Unit.StartupCost, 0);
            }
        }

        double[] prices =
        [
            .. audit.System.Generators.Select(unit => hours * unit.ReserveCostPerMwh),
            .. audit.System.Flexible.Select(resource => hours * resource.ReserveCostPerMwh),
        ];
        foreach (var (held, price) in audit.Periods.Take(published).SelectMany(period => period.Generators.Concat(period.Flexible).Zip(prices)))
        {
            primary.AddReserve(price, held.PrimaryUpMw, held.PrimaryDownMw);
            secondary.AddReserve(price, held.SecondaryUpMw, held.SecondaryDownMw);
            operating.AddReserve(price, held.OperatingUpMw, held.OperatingDownMw);
        }

        Tally[] parts = [generation, startup, primary, secondary, operating];
        var total = new Tally { Cost = parts.Sum(part => part.Cost), Rounding = parts.Sum(part => part.Rounding) };
        audit.Result.Cost = new Cost
        {
            Total = total.Cost,
            Generation = generation.Cost,
            Startup = startup.Cost,
            PrimaryReserve = primary.Cost,
            SecondaryReserve = secondary.Cost,
            OperatingReserve = operating.Cost,
        };
        if (audit.Request.ClaimedCost is { } claimed)
        {
            Compare("total", claimed.Total, total);
            Compare("generation", claimed.Generation, generation);
            Compare("start-up", claimed.Startup, startup);
            Compare("primary reserve", claimed.PrimaryReserve, primary);
            Compare("secondary reserve", claimed.SecondaryReserve, secondary);
            Compare("operating reserve", claimed.OperatingReserve, operating);
        }

        void Compare(string part, double claimedCost, Tally tally) =>
            audit.At(null).Exactly(new Rule("cost", $"the claimed {part} cost", ""), claimedCost, tally.Cost, Cent + tally.Rounding);
    }

    private static (double PerHour, double PerMwh) OnCurve(Generator unit, double outputMw)
    {
        var curve = unit.CostCurve;
        if (curve.Count < 2)
        {
            return (curve.Sum(point => point.CostPerH), 0);
        }

        var right = 1;
        while (right < curve.Count - 1 && curve[right].Mw < outputMw)
        {
            right++;
        }

        var (from, to) = (curve[right - 1], curve[right]);
        var slope = to.Mw > from.Mw ? (to.CostPerH - from.CostPerH) / (to.Mw - from.Mw) : 0;
        return (from.CostPerH + (slope * (outputMw - from.Mw)), slope);
    }

    /// <summary>A cost, and how far rounding the MW behind it could have moved it.</summary>
    private sealed class Tally
    {
        public double Cost { get; set; }

        public double Rounding { get; set; }

        public void Add(double cost, double costPerMw)
        {
            Cost += cost;
            Rounding += Math.Abs(costPerMw) * Tolerance.Mw;
        }

        public void AddReserve(double costPerMw, params ReadOnlySpan<double> reservesMw)
        {
            foreach (var mw in reservesMw)
            {
                Add(costPerMw * mw, mw == 0 ? 0 : costPerMw);
            }
        }
    }
}

using Headroom.Commitment.Formulation;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Resources;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>The duals of a dispatch: the LP with every integer fixed.</summary>
internal sealed class Prices(DayModel day, Solution dispatch)
{
    private const double NoticeablePerMwh = 1e-6;

    private readonly Lines? lines = day.Problem.Lines;

    public IEnumerable<PeriodPrices> ByPeriod() => day.Periods.Select(Of);

    public IEnumerable<BindingLimit> BindingLimits() =>
        day.Periods.SelectMany(period => Frequency(period).Concat(Network(period)).Concat(AfterTrips(period)))
            .Where(limit => limit.PricePerMwh > NoticeablePerMwh);

    private PeriodPrices Of(PeriodModel period)
    {
        var prices = new PeriodPrices
        {
            EnergyPerMwh = { Energy(period) },
            InertiaPerMwsH = FrequencyValue(period, cut => cut.PerStoredEnergy),

            // Response without lag acts as damping does, but only beyond the deadband.
            ResponsePerMwPerHzH = FrequencyValue(period, cut => Math.Max(cut.PerDamping - day.Problem.System.Frequency.DeadbandHz, 0)),
            ServicePerMwh = { day.Problem.Resources.Where(resource => resource.Responder.Service is not null).Select(service => ServiceValue(period, service)) },
        };
        foreach (var (product, row) in period.Reserves.ByProduct)
        {
            prices.SetPrice(product, PerMwh(row));
        }

        foreach (var limit in period.Rules.Limits.Concat(period.Index == day.Problem.Day.PublishedPeriods - 1 ? day.Timelines.DayRules : []))
        {
            prices.RulePerUnit[limit.Id] = Math.Abs(limit.Rows.Sum(dispatch.Dual)) / limit.Hours;
        }

        foreach (var (name, row) in period.Rules.ReserveTotals)
        {
            prices.ReservePerMwh[name] = PerMwh(row);
        }

        return prices;
    }

    // A row added after this dispatch was found did not bind it.
    private double PerMwh(Row row) => row.Index < dispatch.Duals.Length ? (dispatch.Dual(row) / day.Problem.PeriodHours) + 0.0 : 0;

    private double FrequencyValue(PeriodModel period, Func<FrequencyCut, double> mwPerUnit) =>
        (period.Frequency?.Rows ?? []).Sum(row => -PerMwh(row.Value) * mwPerUnit(row.Key.Cut)) + 0.0;

    // A service is worth nothing in a trip that takes it away.
    private double ServiceValue(PeriodModel period, ResourceModel service) => (period.Frequency?.Rows ?? [])
        .Where(row => !row.Key.Trip.Responders.Contains(service.Index))
        .Sum(row => -PerMwh(row.Value) * row.Key.Cut.PerResponse[service.Index] * day.Problem.System.Frequency.ServiceMwPerHz(heldMw: 1)) + 0.0;

    // One more MW drawn at a bus moves the balance by one, and each flow by its shift factor.
    private IEnumerable<double> Energy(PeriodModel period)
    {
        var anywhere = PerMwh(period.Balance.Row);
        if (lines is null)
        {
            return [anywhere];
        }

        (LineLimit Limit, double PerMwh)[] congestion =
        [
            .. period.Lines!.Rows.Select(row => (row.Key, PerMwh(row.Value))),
            .. period.Lines.OwnLineRows.Select(own => (own.Limit, own.Sign * PerMwh(own.Row))),
            .. period.Lines.NamedFlows.Select(flow => (flow.Key, PerMwh(flow.Value.Row))),
            .. (period.TripFlows?.Rows ?? []).Select(row => (new LineLimit(row.Key.Limit.Branch), row.Key.Limit.Sign * PerMwh(row.Value))),
        ];
        var priced = Array.FindAll(congestion, row => row.PerMwh != 0);
        var onIslands = OnIslands(period);
        return lines.Buses.Select((_, bus) => anywhere + onIslands[bus] + priced.Sum(row => row.PerMwh * lines.Factor(row.Limit, bus)));
    }

    // By bus. Load that a branch cuts off offsets the generation that is lost with it.
    private double[] OnIslands(PeriodModel period)
    {
        var perMwh = new double[lines!.Buses.Count];
        foreach (var ((cut, trip), row) in period.Frequency?.Rows ?? [])
        {
            var offsetMw = cut.Kind == LimitKind.Rebound ? 0 : trip.Sign * (1 + day.Problem.System.Frequency.LossMargin);
            Array.ForEach(trip.IslandBuses, bus => perMwh[bus] += PerMwh(row) * offsetMw);
        }

        return perMwh;
    }

    private IEnumerable<BindingLimit> Frequency(PeriodModel period) => (period.Frequency?.Rows ?? [])
        .GroupBy(row => (row.Key.Cut.LimitName, row.Key.Trip.Id), row => -PerMwh(row.Value))
        .Select(group => new BindingLimit
        {
            Period = period.Index,
            Limit = group.Key.LimitName,
            Tripped = group.Key.Id,
            PricePerMwh = group.Sum(),
        })
        .OrderByDescending(limit => limit.PricePerMwh);

    private IEnumerable<BindingLimit> Network(PeriodModel period) => (period.Lines?.Rows ?? [])
        .Concat((period.Lines?.OwnLineRows ?? []).Select(own => KeyValuePair.Create(own.Limit, own.Row)))
        .GroupBy(row => row.Key, row => Math.Abs(PerMwh(row.Value)))
        .Select(group => new BindingLimit
        {
            Period = period.Index,
            Limit = lines!.Kind(group.Key),
            Tripped = lines.Id(group.Key.Lost),
            Line = lines.Id(group.Key.Element),
            PricePerMwh = group.Sum(),
        });

    private IEnumerable<BindingLimit> AfterTrips(PeriodModel period) => (period.TripFlows?.Rows ?? [])
        .GroupBy(row => row.Key.Limit, row => -PerMwh(row.Value))
        .Select(group => new BindingLimit
        {
            Period = period.Index,
            Limit = TripFlowRows.Kind,
            Tripped = group.Key.Trip.Id,
            Line = lines!.Id(group.Key.Branch),
            PricePerMwh = group.Sum(),
        });
}

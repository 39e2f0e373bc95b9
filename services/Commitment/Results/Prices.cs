using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>The duals of a dispatch: the LP with every integer fixed.</summary>
internal sealed class Prices(DayModel day, Solution dispatch)
{
    private const double NoticeablePerMwh = 1e-6;

    private readonly Lines? lines = day.Problem.Lines;

    public IEnumerable<PeriodPrices> ByPeriod() => day.Periods.Select(period => new PeriodPrices
    {
        EnergyPerMwh = { Energy(period) },
        SecondaryUpPerMwh = PerMwh(period.Up.SecondaryRow),
        SecondaryDownPerMwh = PerMwh(period.Down.SecondaryRow),
        OperatingUpPerMwh = PerMwh(period.Up.OperatingRow),
        OperatingDownPerMwh = PerMwh(period.Down.OperatingRow),
    });

    public IEnumerable<BindingLimit> BindingLimits() =>
        day.Periods.SelectMany(period => Frequency(period).Concat(Network(period))).Where(limit => limit.PricePerMwh > NoticeablePerMwh);

    // A row added after this dispatch was found did not bind it.
    private double PerMwh(Row? row) => row?.Index < dispatch.Duals.Length ? (dispatch.Dual(row.Value) / day.Problem.PeriodHours) + 0.0 : 0;

    // One more MW drawn at a bus moves the balance by one, and each line's room by its shift factor.
    private IEnumerable<double> Energy(PeriodModel period) => lines is null || period.Lines is null
        ? [PerMwh(period.BalanceRow)]
        : lines.Buses.Select((_, bus) => PerMwh(period.BalanceRow) + period.Lines.Rows.Sum(row => PerMwh(row.Value) * lines.Factor(row.Key, bus)));

    private IEnumerable<BindingLimit> Frequency(PeriodModel period) => (period.Frequency?.Rows ?? [])
        .GroupBy(row => (row.Key.Limit.Kind, row.Key.Trip.Id), row => -PerMwh(row.Value))
        .Select(group => new BindingLimit
        {
            Period = period.Context.Index,
            Limit = group.Key.Kind.Name(),
            Tripped = group.Key.Id,
            PricePerMwh = group.Sum(),
        })
        .OrderByDescending(limit => limit.PricePerMwh);

    private IEnumerable<BindingLimit> Network(PeriodModel period) => (period.Lines?.Rows ?? []).Select(row => new BindingLimit
    {
        Period = period.Context.Index,
        Limit = row.Key.Lost is null ? "line" : "line_outage",
        Tripped = lines!.Id(row.Key.Lost),
        Line = lines.Id(row.Key.Branch),
        PricePerMwh = Math.Abs(PerMwh(row.Value)),
    });
}

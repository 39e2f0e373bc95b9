using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Reserve.Regression;

/// <summary>Sizes operating reserve from the errors of past forecasts of net load, as means over a period.</summary>
internal sealed class OperatingReserve : ISizingMethod
{
    private const double StepMw = 0.1;
    private readonly ReserveProduct product;
    private readonly SurplusModel model;

    /// <exception cref="InputException">Too few past periods have both a forecast and a measurement.</exception>
    public OperatingReserve(ReserveRequest request, CancellationToken cancellation)
    {
        if (request.Operating.Confidence is not (>= 0.5 and < 1))
        {
            throw new InputException("case.json", "operating_reserve needs a confidence of at least 0.5 and below 1");
        }

        var (day, history, forecast) = (request.Day, request.History ?? new History(), request.Forecast ?? new DayAheadForecast());
        var periodS = day.PeriodMinutes * 60L;
        var errors = new ForecastErrors(history, forecast);
        var past = PastPeriods(history, day).Select(start => (StartUnixS: start, Mw: errors.SurplusMw(start, start + periodS))).ToList();
        var known = past.FindAll(period => double.IsFinite(period.Mw));
        if (!UsableHistory.IsEnough(known.Count, periodS))
        {
            var days = (double)known.Count * periodS / UsableHistory.DayS;
            throw new InputException(SizingInputs.FileOf(history), FormattableString.Invariant(
                $"too little history for operating_reserve.confidence: {days:0.#} days before {day.Date} have both a forecast and measurements, and at least {UsableHistory.LeastDays} are needed"));
        }

        Warnings.AddRange(
            from source in VariationSource.All.Except(errors.Sources)
            where source.ForecastMw(forecast).Any(mw => mw > 0)
            select $"The history has no {source.Name}_mw, so operating reserve does not cover the errors of the {source.Name} forecast.");
        var skipped = (known[^1].StartUnixS - known[0].StartUnixS) / periodS + 1 - known.Count;
        if (skipped > 0)
        {
            Warnings.Add($"Skipped for operating reserve: {UsableHistory.Counted(skipped, "past period")} without a forecast or a measurement.");
        }

        Warnings.AddRange(UsableHistory.Staleness("The record of forecast errors", known[^1].StartUnixS, day));
        product = new ReserveProduct(day, 1 - request.Operating.Confidence, StepMw);
        model = new SurplusModel(new Slots(known, periodS, day), forecast, cancellation) { PromisedRate = product.Allowance };
    }

    public List<string> Warnings { get; } = [];

    public Requirement[] Size(Direction direction, CancellationToken cancellation) =>
    [
        .. model.Size(direction, product, cancellation).Zip(product.Day.Periods, (sized, period) =>
            sized with { Mw = Math.Max(sized.Mw, direction == Direction.Up ? period.OperatingUpMw : period.OperatingDownMw) }),
    ];

    /// <summary>The start of each period that ends by the day's start and overlaps a row of the history. A row lasts an hour at most.</summary>
    private static IEnumerable<long> PastPeriods(History history, Day day)
    {
        var (originUnixS, periodS) = (day.Periods[0].Start.Seconds, day.PeriodMinutes * 60L);
        return history.StartUnixS
            .Select(start => (long)Math.Floor((double)(start - originUnixS) / periodS))
            .Distinct()
            .SelectMany(first => Enumerable.Range(0, Math.Max(60 / day.PeriodMinutes, 1)).Select(later => first + later))
            .Where(period => period < 0)
            .Distinct()
            .Order()
            .Select(period => originUnixS + period * periodS);
    }
}

using Headroom.Grid;
using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Forecast;

/// <summary>Forecasts the 90 % intervals of load, wind and solar variation for each period.</summary>
public sealed class ForecastStage : IStage<ForecastRequest, ForecastResult>
{
    public string Name => StageNames.Forecast;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(ForecastStage).Assembly);

    public ForecastResult Run(ForecastRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        Vocabulary.RefuseUnknown(request);
        var history = new UsableHistory(request.History, request.Day, request.Standard);
        var forecast = request.Forecast ?? new DayAheadForecast();
        var endUnixS = request.Day.Periods[^1].Start.Seconds + request.Day.PeriodMinutes * 60L;
        var measured = VariationSource.All
            .Where(source => source == VariationSource.Load || source.MeasuredMw(history.Rows).Any(mw => Math.Abs(mw) > 0))
            .ToDictionary(source => source, source => source.VariationsMw(history.Rows, history.Standard.IntervalMinutes));
        var problems = measured
            .Select(pair => history.Shortage($"{pair.Key.Name}_mw", pair.Value.Count(double.IsFinite)))
            .OfType<InputProblem>()
            .ToList();
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        var result = new ForecastResult
        {
            Periods = { request.Day.Periods.Select(period =>
                new PeriodVariation { Start = period.Start, Load = new(), Wind = new(), Solar = new() }) },
            Warnings = { history.Warnings([.. measured.Keys.Select(source => ($"{source.Name}_mw", source.MeasuredMw(history.Rows)))]) },
        };
        foreach (var source in VariationSource.All)
        {
            var curve = new ForecastCurve(forecast.StartUnixS, source.ForecastMw(forecast), endUnixS);
            if (!measured.TryGetValue(source, out var variationsMw))
            {
                if (request.Day.Periods.Any(period => curve.At(period.Start.Seconds) > 0))
                {
                    result.Warnings.Add($"The history has no {source.Name} output but the forecast does; its variation is taken as 0.");
                }

                continue;
            }

            progress?.Report(new StageProgress { Message = $"learning {source.Name} variation" });
            var samples = new PeriodSamples(history, variationsMw, curve, followsClock: source == VariationSource.Load);
            if (samples.Past.Count < UsableHistory.LeastDays)
            {
                throw new InputException(history.File, $"too little history: {source.Name}_mw has almost no values in its last year");
            }

            foreach (var (period, interval) in result.Periods.Zip(IntervalMachine.Forecast(samples, request.Seed, cancellation)))
            {
                source.Interval(period).MergeFrom(interval);
            }
        }

        return result;
    }
}

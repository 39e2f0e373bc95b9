using Headroom.Grid;
using Headroom.Grid.Variations;
using Headroom.Reserve.Paper;
using Headroom.Reserve.Regression;
using Headroom.Reserve.Robust;
using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>Sizes the upward and downward secondary reserve for each period and, where asked, the operating reserve.</summary>
public sealed class ReserveStage : IStage<ReserveRequest, ReserveResult>
{
    public string Name => StageNames.Reserve;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(ReserveStage).Assembly);

    public ReserveResult Run(ReserveRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        Vocabulary.RefuseUnknown(request);
        if (request.Day is not { Periods.Count: > 0, PeriodMinutes: > 0 })
        {
            throw new InputException("", "the request needs a day with at least one period");
        }

        var result = request.Given is { } given ? Given(request.Day, given) : Secondary(request, progress, cancellation);
        if (request.Operating is not null)
        {
            progress?.Report(new StageProgress { Message = "sizing operating reserve" });
            var operating = new OperatingReserve(request, cancellation);
            result.Warnings.AddRange(operating.Warnings);
            foreach (var (period, up, down) in Size(operating, "Operating reserve", result, cancellation))
            {
                period.Operating = new ReservePair { UpMw = up.Mw, DownMw = down.Mw };
            }
        }

        return result;
    }

    private static ReserveResult Given(Day day, ReservePair given) => new()
    {
        Method = "given",
        Periods = { day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = given.UpMw, DownMw = given.DownMw }) },
    };

    private static ReserveResult Secondary(ReserveRequest request, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        var name = request.Method is "" or "default" ? ReserveMethods.Default : request.Method;
        if (!ReserveMethods.All.Contains(name))
        {
            throw new InputException("", $"there is no reserve method \"{name}\"; choose one of {string.Join(", ", ReserveMethods.All)}");
        }

        var history = new UsableHistory(request.History, request.Day, request.Standard);
        var rows = history.Rows;
        var usesImbalance = SizingInputs.UsesImbalance(name, rows, history.Standard);
        var product = ReserveProduct.Secondary(request);
        progress?.Report(new StageProgress { Message = "sizing secondary reserve" });
        ISizingMethod method = name switch
        {
            ReserveMethods.Paper => new PaperMethod(new SizingProblem(request, history), product),
            ReserveMethods.History => new HistoryMethod(new SizingProblem(request, history), product),
            _ when usesImbalance => new ImbalanceMethod(history, request.Forecast, product, cancellation),
            _ => new RobustMethod(new SizingProblem(request, history), product, cancellation),
        };
        var skipped = usesImbalance
            ? history.Warnings(("imbalance_mw", SizingInputs.ImbalanceMw(rows)))
            : history.Warnings([("ace_mw", rows.AceMw), .. Direction.Both.Select(way => (way.Column, way.HeldMw(rows)))]);
        var result = new ReserveResult
        {
            Method = name,
            Periods = { request.Day.Periods.Select(period => new PeriodReserve { Start = period.Start }) },
            Warnings = { skipped },
        };
        foreach (var (period, up, down) in Size(method, "Reserve", result, cancellation))
        {
            (period.UpMw, period.UpEvidence) = (up.Mw, up.Evidence);
            (period.DownMw, period.DownEvidence) = (down.Mw, down.Evidence);
        }

        return result;
    }

    /// <summary>Sizes both directions, and adds each doubt to the result's warnings once.</summary>
    private static IEnumerable<(PeriodReserve Period, Requirement Up, Requirement Down)> Size(
        ISizingMethod method, string product, ReserveResult result, CancellationToken cancellation)
    {
        Requirement[] InDirection(Direction direction)
        {
            var requirements = method.Size(direction, cancellation);
            result.Warnings.AddRange(
                from requirement in requirements
                from doubt in requirement.Evidence?.Warning.Split(SizingWarnings.Separator, StringSplitOptions.RemoveEmptyEntries) ?? []
                group requirement by doubt into alike
                let remedy = SizingWarnings.ComesOfCensoring(alike.Key) ? $" The default method could tell from {SizingInputs.ImbalanceColumns}." : ""
                select $"{product} {direction.Name}, in {alike.Count()} of {requirements.Length} periods: {alike.Key}.{remedy}");
            return requirements;
        }

        return result.Periods.Zip(InDirection(Direction.Up), InDirection(Direction.Down));
    }
}

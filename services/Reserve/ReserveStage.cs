using Headroom.Grid;
using Headroom.Reserve.Paper;
using Headroom.Reserve.Robust;
using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>Sizes the upward and downward secondary reserve for each period.</summary>
public sealed class ReserveStage : IStage<ReserveRequest, ReserveResult>
{
    public string Name => StageNames.Reserve;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(ReserveStage).Assembly);

    public ReserveResult Run(ReserveRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        var name = request.Method is "" or "default" ? ReserveMethods.Default : request.Method;
        if (!ReserveMethods.All.Contains(name))
        {
            throw new InputException("", $"there is no reserve method \"{name}\"; choose one of {string.Join(", ", ReserveMethods.All)}");
        }

        var problem = new SizingProblem(request);
        ISizingMethod method = name switch
        {
            ReserveMethods.Paper => new PaperMethod(problem),
            ReserveMethods.History => new HistoryMethod(problem),
            _ => new RobustMethod(problem, cancellation),
        };
        var rows = problem.History.Rows;
        var skipped = problem.History.Warnings([("ace_mw", rows.AceMw), .. Direction.Both.Select(way => (way.Column, way.HeldMw(rows)))]);
        var result = new ReserveResult { Method = name, Warnings = { skipped } };

        Requirement[] Size(Direction direction)
        {
            progress?.Report(new StageProgress { Message = $"sizing {direction.Name}ward reserve" });
            var requirements = method.Size(direction, cancellation);
            result.Warnings.AddRange(
                from requirement in requirements
                from doubt in requirement.Evidence?.Warning.Split(Doubts.Separator, StringSplitOptions.RemoveEmptyEntries) ?? []
                group requirement by doubt into alike
                select $"Reserve {direction.Name}, in {alike.Count()} of {requirements.Length} periods: {alike.Key}.");
            return requirements;
        }

        foreach (var (period, up, down) in request.Day.Periods.Zip(Size(Direction.Up), Size(Direction.Down)))
        {
            result.Periods.Add(new PeriodReserve
            {
                Start = period.Start,
                UpMw = up.Mw,
                DownMw = down.Mw,
                UpEvidence = up.Evidence,
                DownEvidence = down.Evidence,
            });
        }

        return result;
    }
}

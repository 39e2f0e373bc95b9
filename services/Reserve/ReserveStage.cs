using Headroom.Reserve.Paper;
using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>Sizes the upward and downward secondary reserve for each period.</summary>
public sealed class ReserveStage : IStage<ReserveRequest, ReserveResult>
{
    private delegate Requirement[] Method(SizingProblem problem, Direction direction, CancellationToken cancellation);

    public string Name => StageNames.Reserve;

    public string AlgorithmVersion => "1";

    public ReserveResult Run(ReserveRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        var name = request.Method is "" or "default" ? ReserveMethods.Default : request.Method;
        Method method = name switch
        {
            ReserveMethods.Paper => PaperMethod.Size,
            ReserveMethods.History => HistoryMethod.Size,
            _ => throw new InputException("", $"there is no reserve method \"{name}\"; choose one of {string.Join(", ", ReserveMethods.All)}"),
        };
        var problem = new SizingProblem(request);
        var rows = problem.History.Rows;
        var result = new ReserveResult
        {
            Method = name,
            Warnings = { problem.History.Warnings([("ace_mw", rows.AceMw), .. Direction.Both.Select(side => (side.Column, side.HeldMw(rows)))]) },
        };

        Requirement[] Size(Direction direction)
        {
            progress?.Report(new StageProgress { Message = $"sizing {direction.Name}ward reserve" });
            var requirements = method(problem, direction, cancellation);
            result.Warnings.AddRange(
                from requirement in requirements
                where requirement.Evidence is { Warning.Length: > 0 }
                group requirement by requirement.Evidence!.Warning into alike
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

using Headroom.Grid;
using Headroom.Grid.Rules;
using Headroom.V1;
using Headroom.Verification.Checks;
using Headroom.Verification.Resources;
using Headroom.Verification.Trips;

namespace Headroom.Verification;

/// <summary>Rechecks a schedule against every rule of docs/model.md, sharing no constraint code with the model that made it.</summary>
public sealed class VerificationStage : IStage<VerificationRequest, VerificationResult>
{
    // The simulator counts resources in this order too.
    private static readonly ResourceKind[] Kinds = [new GeneratorKind(), new FlexibleKind(), new RenewableKind(), new ServiceKind(), new LinkKind()];

    private static readonly Action<Audit>[] Checks =
    [
        Totals.Open, SetpointCheck.Run, DailyGainCheck.Run, BalanceCheck.Run, .. Kinds.Select(kind => (Action<Audit>)kind.Check),
        ReservoirCheck.Run, ReserveCheck.Run, AwardCheck.Run, LineCheck.Run, RuleCheck.Run, FrequencyCheck.Run, CostCheck.Run, Coverage.Describe,
    ];

    public string Name => StageNames.Verification;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(VerificationStage).Assembly);

    public VerificationResult Run(
        VerificationRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        Vocabulary.RefuseUnknown(request);
        if (request.System is null || request.Day is null)
        {
            throw new InputException("", "A schedule can be verified only against a system and a day.");
        }

        FigureRules.RefuseUnknown(request.System, request.Day);
        progress?.Report(new StageProgress { Message = "Rechecking every rule and simulating every trip" });
        var audit = new Audit(request, Kinds, cancellation);
        ShapeCheck.Run(audit);

        // The other checks index the lists and do arithmetic on the figures.
        if (audit.Result.Violations.Count == 0)
        {
            foreach (var check in Checks)
            {
                cancellation.ThrowIfCancellationRequested();
                check(audit);
            }
        }

        audit.Result.Secure = audit.Result.Violations.Count == 0;
        return audit.Result;
    }

    /// <summary>Every loss of something that runs in one period, be it a contingency or not.</summary>
    internal static List<Trip> TripsOf(PowerSystem system, Day day, Schedule schedule, int period)
    {
        var audit = new Audit(new VerificationRequest { System = system, Day = day, Schedule = schedule }, Kinds, CancellationToken.None);
        return [.. Trip.All(audit, period, Losses.Of(audit))];
    }
}

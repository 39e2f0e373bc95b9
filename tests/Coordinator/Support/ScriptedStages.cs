using Headroom.Hosting.Work;
using Headroom.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>Five stages that at first answer at once, with a secure schedule.</summary>
internal sealed class ScriptedStages
{
    public ScriptedStage<ForecastRequest, ForecastResult> Forecast { get; } = new(StageNames.Forecast, request =>
        new() { Periods = { request.Day.Periods.Select(period => new PeriodVariation { Start = period.Start }) } });

    public ScriptedStage<ReserveRequest, ReserveResult> Reserve { get; } = new(StageNames.Reserve, request =>
        new() { Periods = { request.Day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = 30, DownMw = 20 }) } });

    public ScriptedStage<MtdpRequest, MtdpResult> Mtdp { get; } = new(StageNames.Mtdp, _ => new());

    public ScriptedStage<CommitmentRequest, CommitmentResult> Commitment { get; } = new(StageNames.Commitment, request =>
        new() { Status = CommitmentStatus.Optimal, Gap = 0.004, Cost = new() { Total = 1000 }, Schedule = AllOn(request) });

    public ScriptedStage<VerificationRequest, VerificationResult> Verification { get; } = new(StageNames.Verification, _ =>
        new() { Secure = true, Trips = { new TripResult { Tripped = "A", RocofHzPerS = 1.5, NadirDeviationHz = 0.75, SteadyDeviationHz = 0.8 } } });

    /// <summary>How often each has run, in the pipeline's order.</summary>
    public int[] Calls =>
        [Forecast.Requests.Count, Reserve.Requests.Count, Mtdp.Requests.Count, Commitment.Requests.Count, Verification.Requests.Count];

    public static Schedule AllOn(CommitmentRequest request) => new()
    {
        Periods =
        {
            request.Day.Periods.Select(_ => new PeriodSchedule
            {
                Generators = { request.System.Generators.Select(_ => new Setpoint { On = true, PowerMw = 100 }) },
                Flexible = { request.System.Flexible.Select(_ => new Setpoint()) },
                Plants = { request.System.Plants.Select(_ => new Setpoint()) },
            }),
        },
    };

    public void AddTo(IServiceCollection services) =>
        services.AddStage(Forecast).AddStage(Reserve).AddStage(Mtdp).AddStage(Commitment).AddStage(Verification);
}

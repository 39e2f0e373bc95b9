using Grpc.Core;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Forecast;

internal sealed class ForecastApi(IStage<ForecastRequest, ForecastResult> stage) : ForecastService.ForecastServiceBase
{
    public override Task<ForecastResult> Run(ForecastRequest request, ServerCallContext context) =>
        stage.AnswerAsync(request, context, "day", "standard", "history", "forecast");
}

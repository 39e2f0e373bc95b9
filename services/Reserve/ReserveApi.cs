using Grpc.Core;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Reserve;

internal sealed class ReserveApi(IStage<ReserveRequest, ReserveResult> stage) : ReserveService.ReserveServiceBase
{
    public override Task<ReserveResult> Run(ReserveRequest request, ServerCallContext context) =>
        stage.AnswerAsync(request, context, request.Given is null ? ["day", "standard", "history"] : ["day", "history"]);
}

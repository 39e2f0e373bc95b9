using Grpc.Core;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Mtdp;

internal sealed class MtdpApi(IStage<MtdpRequest, MtdpResult> stage) : MtdpService.MtdpServiceBase
{
    public override Task<MtdpResult> Run(MtdpRequest request, ServerCallContext context) =>
        stage.AnswerAsync(request, context, "system");
}

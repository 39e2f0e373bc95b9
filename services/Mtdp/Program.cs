using Headroom.Mtdp;
using Headroom.Hosting.Work;
using Headroom.V1;

return await StageHost.RunAsync<MtdpRequest, MtdpResult, MtdpApi>(new MtdpStage());

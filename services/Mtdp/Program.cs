using Headroom.Hosting.Work;
using Headroom.Mtdp;
using Headroom.V1;

return await StageHost.RunAsync<MtdpRequest, MtdpResult, MtdpApi>(new MtdpStage());

using Headroom.Hosting.Work;
using Headroom.Reserve;
using Headroom.V1;

return await StageHost.RunAsync<ReserveRequest, ReserveResult, ReserveApi>(new ReserveStage());

using Headroom.Forecast;
using Headroom.Hosting.Work;
using Headroom.V1;

return await StageHost.RunAsync<ForecastRequest, ForecastResult, ForecastApi>(new ForecastStage());

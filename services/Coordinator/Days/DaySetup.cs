using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Days;

internal static class DaySetup
{
    public static IServiceCollection AddOperatingDays(this IServiceCollection services) => services
        .AddSingleton<DayInputs>()
        .AddSingleton<DayLedger>()
        .AddSingleton<Publisher>()
        .AddSingleton<ScheduleChecks>()
        .AddSingleton<DayKeeper>();
}

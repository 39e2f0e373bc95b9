using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Days;

internal static class DaySetup
{
    public static IServiceCollection AddOperatingDays(this IServiceCollection services) => services
        .AddSingleton<DayInputs>()
        .AddSingleton<Adoption>()
        .AddSingleton<DayReader>()
        .AddSingleton<DayWatch>()
        .AddSingleton<DayLedger>()
        .AddSingleton<EntryEditor>()
        .AddSingleton<OutageListing>()
        .AddSingleton<Publisher>()
        .AddSingleton<ScheduleChecks>()
        .AddSingleton<DayReconciler>();
}

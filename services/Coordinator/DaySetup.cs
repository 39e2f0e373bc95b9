using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Days;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Operators;
using Headroom.Coordinator.Planning;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator;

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

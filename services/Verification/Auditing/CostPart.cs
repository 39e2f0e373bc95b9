using Headroom.V1;

namespace Headroom.Verification;

/// <summary>A cost in one period, and its slope, which says how far rounding the MW behind it could have moved it.</summary>
internal readonly record struct CostItem(CostPart Part, int Period, double Cost, double CostPerMw);

/// <summary>One of the parts that a schedule's cost is stated in.</summary>
internal sealed record CostPart(string Name, Func<Cost, double> Get, Action<Cost, double> Set)
{
    public static readonly CostPart Generation = new("generation", cost => cost.Generation, (cost, value) => cost.Generation = value);
    public static readonly CostPart Startup = new("start-up", cost => cost.Startup, (cost, value) => cost.Startup = value);
    public static readonly CostPart Shutdown = new("shutdown", cost => cost.Shutdown, (cost, value) => cost.Shutdown = value);
    public static readonly CostPart StorageCycling = new("storage cycling", cost => cost.StorageCycling, (cost, value) => cost.StorageCycling = value);
    public static readonly CostPart PrimaryReserve = new("primary reserve", cost => cost.PrimaryReserve, (cost, value) => cost.PrimaryReserve = value);
    public static readonly CostPart SecondaryReserve = new("secondary reserve", cost => cost.SecondaryReserve, (cost, value) => cost.SecondaryReserve = value);
    public static readonly CostPart OperatingReserve = new("operating reserve", cost => cost.OperatingReserve, (cost, value) => cost.OperatingReserve = value);

    public static readonly CostPart[] All = [Generation, Startup, Shutdown, StorageCycling, PrimaryReserve, SecondaryReserve, OperatingReserve];

    public void AddTo(Cost cost, double amount)
    {
        Set(cost, Get(cost) + amount);
        cost.Total += amount;
    }
}

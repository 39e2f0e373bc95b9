using Headroom.V1;

namespace Headroom.Verification;

/// <summary>A cost in one period, and its slope, which says how far rounding the MW behind it could have moved it.</summary>
/// <param name="Resource">Empty for a cost of the whole system.</param>
internal readonly record struct CostItem(CostPart Part, int Period, double Cost, double CostPerMw, string Resource = "");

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
    public static readonly CostPart Fuel = new("fuel", cost => cost.Fuel, (cost, value) => cost.Fuel = value);
    public static readonly CostPart Co2 = new("CO2", cost => cost.Co2, (cost, value) => cost.Co2 = value);
    public static readonly CostPart Links = new("link", cost => cost.Links, (cost, value) => cost.Links = value);
    public static readonly CostPart ReserveOffers = new("reserve offer", cost => cost.ReserveOffers, (cost, value) => cost.ReserveOffers = value);
    public static readonly CostPart RuleShortfalls = new("rule shortfall", cost => cost.RuleShortfalls, (cost, value) => cost.RuleShortfalls = value);
    public static readonly CostPart UnservedLoad = new("unserved load", cost => cost.UnservedLoad, (cost, value) => cost.UnservedLoad = value);
    public static readonly CostPart Overloads = new("overload", cost => cost.Overloads, (cost, value) => cost.Overloads = value);
    public static readonly CostPart StoredWater = new("stored water", cost => cost.StoredWater, (cost, value) => cost.StoredWater = value);

    public static readonly CostPart[] All =
    [
        Generation, Startup, Shutdown, StorageCycling, PrimaryReserve, SecondaryReserve, OperatingReserve,
        Fuel, Co2, Links, ReserveOffers, RuleShortfalls, UnservedLoad, Overloads, StoredWater,
    ];

    public void AddTo(Cost cost, double amount)
    {
        Set(cost, Get(cost) + amount);
        cost.Total += amount;
    }
}

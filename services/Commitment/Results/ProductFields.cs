using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Commitment.Modelling;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Where results keep a reserve product's figures. Each field is named after the product.</summary>
internal static class ProductFields
{
    // A large day asks for these hundreds of thousands of times.
    private static readonly ConcurrentDictionary<string, IFieldAccessor> HeldFields = [];

    public static double HeldMw(this Setpoint setpoint, ReserveProduct product) => (double)HeldField(product).GetValue(setpoint);

    public static void SetHeldMw(this Setpoint setpoint, ReserveProduct product, double mw) => HeldField(product).SetValue(setpoint, mw);

    public static void SetPrice(this PeriodPrices prices, ReserveProduct product, double perMwh) =>
        Field(prices, $"{product.Name}_per_mwh").SetValue(prices, perMwh);

    public static void AddReserve(this Cost cost, ReserveProduct product, double amount)
    {
        var field = Field(cost, $"{product.Family}_reserve");
        field.SetValue(cost, (double)field.GetValue(cost) + amount);
    }

    private static IFieldAccessor HeldField(ReserveProduct product) => HeldFields.GetOrAdd(product.Name, name => Setpoint.Descriptor.Fields[$"{name}_mw"].Accessor);

    private static IFieldAccessor Field(IMessage message, string name) => message.Descriptor.Fields[name].Accessor;
}

namespace Headroom.Verification;

/// <param name="Kind">Its name in results.</param>
/// <param name="Quantity">What it bounds, in words.</param>
/// <param name="Unit">Of that quantity.</param>
internal readonly record struct Rule(string Kind, string Quantity, string Unit = "MW")
{
    public static Rule CountOf(string things) => new("shape", $"the number of {things}", "");
}

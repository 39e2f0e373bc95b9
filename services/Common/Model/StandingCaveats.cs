namespace Headroom.Grid;

/// <summary>What no verdict covers, whatever the case states. Verification lists these, and results fold them away.</summary>
internal static class StandingCaveats
{
    public const string OperatingDelivery = "Whether a unit can ramp fast enough to deliver its operating reserve.";
    public const string Islands = "The island that a lost branch leaves behind, and frequency after a branch cuts off load alone.";
    public const string FlowsAfterStatedLosses = "Flows after a stated infeed or outfeed, which stands at no bus.";

    /// <summary>Those of every case.</summary>
    public static IReadOnlyList<string> Always { get; } =
    [
        "Voltage, reactive power, rotor angle stability and protection.",
        "Regional swings: the whole system has one frequency, and single machines move further.",
        "Forecast error beyond the reserves held, and a trip of a unit whose reserve is already in use.",
        "A second loss before frequency and reserves have been restored.",
    ];

    /// <summary>Any other caveat is particular to its case or run, and stays in view.</summary>
    public static bool Contains(string caveat) => caveat is OperatingDelivery or Islands or FlowsAfterStatedLosses || Always.Contains(caveat);
}

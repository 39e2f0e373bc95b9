using Headroom.Grid.Frequency;

namespace Headroom.Commitment.Requirements.Frequency;

internal enum LimitKind
{
    Rocof,
    Steady,
    Nadir,
    Shedding,

    /// <summary>Frequency swings, or settles, beyond the limit on the other side of nominal. A smaller loss would not help.</summary>
    Rebound,
}

internal static class LimitKinds
{
    /// <summary>As in results.</summary>
    public static string Name(this LimitKind kind) => kind.ToString().ToLowerInvariant();

    public static LimitKind Kind(this SwingLimit limit) => limit switch
    {
        SwingLimit.Rocof => LimitKind.Rocof,
        SwingLimit.Nadir => LimitKind.Nadir,
        SwingLimit.Shedding => LimitKind.Shedding,
        _ => LimitKind.Rebound,
    };
}

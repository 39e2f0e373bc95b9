using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>Upward or downward reserve.</summary>
/// <param name="Sign">Turns ACE into the shortfall that this direction answers for: upward reserve meets a deficit.</param>
internal sealed record Direction(string Name, int Sign, Func<History, IReadOnlyList<double>> HeldMw)
{
    public static Direction Up { get; } = new("up", -1, history => history.ReserveUpMw);

    public static Direction Down { get; } = new("down", 1, history => history.ReserveDownMw);

    public static IReadOnlyList<Direction> Both { get; } = [Up, Down];

    public string Column => $"reserve_{Name}_mw";
}

using Headroom.Grid.Demo;
using NodaTime;

namespace Headroom.Grid.Starter;

/// <summary>The load of a starter case, hour by hour for a week.</summary>
/// <param name="IsFlat">Without the daily shape, for a fleet that cannot follow one.</param>
internal sealed record SimulatedLoad(double PeakMw, bool IsFlat)
{
    public static IReadOnlyList<LocalDateTime> Hours { get; } =
        [.. Enumerable.Range(0, 7 * 24).Select(hour => DemoCase.Date.AtMidnight().PlusHours(hour))];

    /// <summary>The values that occur, ascending.</summary>
    public List<double> LevelsMw() => [.. Hours.Select(At).Distinct().Order()];

    public double SteepestHourMw() => Hours.Zip(Hours.Skip(1), (one, next) => Math.Abs(At(next) - At(one))).Max();

    public double At(LocalDateTime time) => Math.Round(PeakMw * (IsFlat ? 1 : SimulatedArea.LoadShape(time)), 3);
}

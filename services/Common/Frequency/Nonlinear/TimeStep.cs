namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A sixteenth of a second, halved <paramref name="Level"/> times.</summary>
internal readonly record struct TimeStep(int Level)
{
    public const int Levels = 12;

    private const int LongestExponent = -4;

    public double Seconds => Math.ScaleB(1, LongestExponent - Level);

    /// <summary>The longest step within this time, or null if even the shortest is too long.</summary>
    public static TimeStep? Within(double seconds) =>
        seconds >= new TimeStep(Levels - 1).Seconds ? new TimeStep(Math.Max(LongestExponent - Math.ILogB(Math.Min(seconds, 1)), 0)) : null;
}

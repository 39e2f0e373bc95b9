namespace Headroom.Grid.Frequency;

/// <summary>A limit on the swing that only a simulation can check. A swing's use of it is 1 at the limit.</summary>
internal enum SwingLimit
{
    Nadir,

    /// <summary>Over a window.</summary>
    Rocof,

    /// <summary>No stage fires beyond those that are allowed.</summary>
    Shedding,

    /// <summary>The swing back beyond nominal, after more was triggered than was lost.</summary>
    Rebound,
}

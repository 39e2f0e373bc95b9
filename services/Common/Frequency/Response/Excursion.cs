namespace Headroom.Grid.Frequency;

/// <summary>How far frequency moves after a loss. Deviations are positive in the direction of the loss.</summary>
/// <param name="RocofHzPerS">Over the system's window.</param>
/// <param name="PeakHz">Infinite without inertia, with nothing to stop the frequency, or if the loop is unstable.</param>
/// <param name="ReboundHz">The size of the greatest deviation the other way.</param>
/// <param name="SettledHz">Below 0 where more was triggered than was lost.</param>
/// <param name="ShedMw">What shedding stages drop or, where none may act, would have dropped.</param>
internal readonly record struct Excursion(double RocofHzPerS, double PeakHz, double ReboundHz, double SettledHz, double ShedMw);

namespace Headroom.Reserve;

/// <summary>One past A2 interval, as one direction sees it.</summary>
/// <param name="AgeDays">Days before the latest interval, counting only those that have data.</param>
/// <param name="Hour">Of the local clock.</param>
/// <param name="ShortfallMw">A2, signed so that more of this direction's reserve would lower it.</param>
/// <param name="VariationsMw">Of load, wind and solar; NaN where unknown.</param>
internal readonly record struct Observation(int AgeDays, int Hour, double ShortfallMw, double HeldMw, double[] VariationsMw);

namespace Headroom.Reserve.Robust;

/// <summary>
/// What a past interval shows of the reserve that would just have kept A2 within its limit. After a breach that is the reserve
/// held plus the excess. Without one, the need is known only to be no more than what was held.
/// </summary>
/// <param name="HeldRank">Of the reserve held, among the intervals of this hour, from −0.5 to 0.5.</param>
/// <param name="RoughnessMw">See <see cref="Roughness"/>; NaN where unknown.</param>
internal readonly record struct Need(int AgeDays, int Hour, double HeldMw, double HeldRank, double ExcessMw, double RoughnessMw)
{
    public const int MostDays = 365;

    public bool Breached => ExcessMw > 0;

    /// <summary>The need after a breach, and its upper bound otherwise.</summary>
    public double Mw => HeldMw + ExcessMw;

    /// <summary>The last year's needs, ascending in time.</summary>
    public static Need[] From(Observation[] past, double limitMw)
    {
        var recent = Array.FindAll(past, one => one.AgeDays < MostDays);
        Dictionary<(int Hour, double HeldMw), double> heldRanks = [];
        foreach (var hour in recent.GroupBy(one => one.Hour, one => one.HeldMw))
        {
            var (below, count) = (0, hour.Count());
            foreach (var (heldMw, ties) in hour.CountBy(heldMw => heldMw).OrderBy(level => level.Key))
            {
                heldRanks[(hour.Key, heldMw)] = (below + ties / 2.0) / count - 0.5;
                below += ties;
            }
        }

        return
        [
            .. recent.Zip(Roughness.Of(recent), (one, roughnessMw) => new Need(
                one.AgeDays, one.Hour, one.HeldMw, heldRanks[(one.Hour, one.HeldMw)], Math.Max(one.ShortfallMw - limitMw, 0), roughnessMw)),
        ];
    }
}

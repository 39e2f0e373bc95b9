using Headroom.V1;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>The base of a machine's per-unit constants.</summary>
internal static class MachineBase
{
    public static double BaseMva(this Generator unit) => unit.RatingMva > 0 ? unit.RatingMva : unit.MaxMw;
}

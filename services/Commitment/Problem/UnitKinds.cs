using Headroom.Commitment.Resources.Generators;

namespace Headroom.Commitment.Problem;

/// <summary>
/// Groups the units that the rules across periods treat nearly alike, whatever their running costs, buses and initial states.
/// The groups only guide the search, so a bound holds however they fall.
/// </summary>
internal static class UnitKinds
{
    // Sister units of a real fleet differ by a few per cent in every figure.
    private const double MostDifferenceShare = 0.08;

    /// <returns>The units' indices. Each unit joins the first group whose first unit is like it.</returns>
    public static int[][] Of(IEnumerable<Unit> units)
    {
        var kinds = new List<List<Unit>>();
        foreach (var unit in units)
        {
            if (kinds.Find(kind => AreAlike(kind[0], unit)) is { } known)
            {
                known.Add(unit);
            }
            else
            {
                kinds.Add([unit]);
            }
        }

        return [.. kinds.Select(kind => kind.ConvertAll(unit => unit.Index).ToArray())];
    }

    private static bool AreAlike(Unit one, Unit other) =>
        one.MinUpPeriods == other.MinUpPeriods
        && one.MinDownPeriods == other.MinDownPeriods
        && AreNear(one.Generator.MinMw, other.Generator.MinMw)
        && AreNear(one.Generator.MaxMw, other.Generator.MaxMw)
        && AreNear(one.RampUpMw, other.RampUpMw)
        && AreNear(one.RampDownMw, other.RampDownMw)
        && AreNear(one.Generator.StartupCost, other.Generator.StartupCost);

    private static bool AreNear(double one, double other) => Math.Abs(one - other) <= MostDifferenceShare * Math.Max(one, other);
}

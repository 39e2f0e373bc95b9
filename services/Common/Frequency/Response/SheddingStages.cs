using Headroom.V1;

namespace Headroom.Grid.Frequency;

internal static class SheddingStages
{
    private const double RoundingShare = 1e-9;

    /// <summary>The stages that a schedule may count on: the shallowest ones, for as long as together they keep within max_shed_share.</summary>
    public static List<SheddingStage> AllowedStages(this PowerSystem system)
    {
        var (allowed, totalShare) = (new List<SheddingStage>(), 0.0);
        foreach (var stage in system.Shedding.OrderBy(stage => stage.DeviationHz))
        {
            totalShare += stage.LoadShare;
            if (totalShare <= system.Frequency.MaxShedShare + RoundingShare)
            {
                allowed.Add(stage);
            }
        }

        return allowed;
    }
}

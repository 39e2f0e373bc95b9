namespace Headroom.Commitment.Search.Steps;

/// <summary>Turns the latest prices into a schedule: by a dive and, where that gives none, by a small MILP around what it reached.</summary>
internal sealed class RoundPrices : IStep
{
    public void Run(SearchState state)
    {
        var dive = new DiveOnMaster();
        dive.Run(state);
        if (!dive.FoundSchedule)
        {
            new RoundWithSmallMilp(dive.Reached).Run(state);
        }
    }
}

using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>The ways in which the whole day's model gains rows from its pools.</summary>
internal static class DaySeparation
{
    /// <summary>Adds the rows that a solution violates, in every period.</summary>
    /// <returns>Whether there were any.</returns>
    public static bool SeparateKnown(this DayModel day, Solution solution) => day.Periods.SeparateKnown(solution);

    /// <inheritdoc cref="SeparateKnown(DayModel, Solution)"/>
    public static bool SeparateKnown(this PeriodModel[] periods, Solution solution) =>
        periods.Aggregate(false, (isCutOff, period) => isCutOff | period.SeparateKnown(solution));

    public static void AddNearlyBindingRows(this DayModel day, Solution solution) =>
        Array.ForEach(day.Periods, period => period.AddNearlyBindingRows(period, solution));

    /// <summary>Gives every trip a row for every frequency cut known now.</summary>
    public static void AddAllKnownCuts(this DayModel day)
    {
        foreach (var period in day.Periods)
        {
            period.Frequency?.AddRows(period.Pool.Frequency.SelectMany(cut => day.Problem.Contingencies.Select(trip => (cut, trip))));
        }
    }

    /// <summary>Makes the model admit the incumbent, and follow the lifts that the periods' own models have made.</summary>
    public static void Refresh(this DayModel day, Solution? incumbent)
    {
        foreach (var period in day.Periods)
        {
            if (incumbent is not null && period.Frequency is not null)
            {
                new PoolSeparation(period, incumbent).Admit();
                period.TripFlows?.Admit(incumbent);
            }

            period.FollowLifts();
        }
    }
}

using Headroom.Coordinator.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Status;

/// <summary>What an operator must know about the state from which a day starts.</summary>
internal static class StartNotes
{
    /// <returns>Empty for a day that starts from a sound schedule.</returns>
    public static string Of(string date, Run? previous) => previous switch
    {
        null => $"No daily schedule was published for {Dates.Before(date)}, so this day starts from the case's own initial state.",
        { Standing.FailsCheck: true } =>
            $"This day starts from the schedule in force for {previous.Spec.Date} (run {previous.Id}), "
            + "which does not verify against what is known now.",
        _ => "",
    };
}

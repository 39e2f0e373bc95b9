namespace Headroom.Commitment.Tests.Variety;

internal enum DayOutcome
{
    /// <summary>Verification found the schedule secure.</summary>
    Secure,

    /// <summary>Valid inequalities show that no schedule exists, so the day says nothing about the search.</summary>
    Impossible,

    /// <summary>The search called the day impossible without a proof.</summary>
    Unproven,

    /// <summary>The search ended with neither a schedule nor a claim that there is none.</summary>
    NoSchedule,

    /// <summary>Verification refused the schedule.</summary>
    Insecure,
}

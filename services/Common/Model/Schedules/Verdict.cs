namespace Headroom.Reporting;

public enum Verdict
{
    /// <summary>Verification has not run, as in a run of the earlier stages alone, or the frequency limits were left out on purpose.</summary>
    Unverified,

    /// <summary>The only verdict on which a schedule may be used.</summary>
    Secure,

    /// <summary>The schedule failed verification.</summary>
    Insecure,

    /// <summary>No schedule can meet the day's constraints.</summary>
    Infeasible,

    /// <summary>Time ran out before a secure schedule was found.</summary>
    NoSchedule,

    /// <summary>The run ended without an answer.</summary>
    Failed,
}

using System.Globalization;

namespace Headroom.V1;

public sealed partial class Standing
{
    /// <summary>The schedule is in force, and does not verify against what is known now, or can no longer be checked.</summary>
    public bool FailsCheck => Kind == StandingKind.InForce && Check?.State == CheckState.Failed;

    /// <summary>For a table or a badge, such as "in force".</summary>
    public string Words() => Kind switch
    {
        StandingKind.InForce when Check is { Suspended: true } => "in force, no longer checked",
        StandingKind.InForce when FailsCheck => "in force, fails its check",
        StandingKind.InForce when Check?.State == CheckState.Pending => "in force, being checked",
        StandingKind.InForce => "in force",
        StandingKind.WhatIf => "what-if",
        StandingKind.Unsuccessful => "not in force",
        _ => Kind.ToString().ToLowerInvariant(),
    };

    /// <summary>One sentence, with the time and the reason.</summary>
    public string Describe() => Describe(Since?.ToDateTime().ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture) ?? "");

    /// <param name="since"><see cref="Since"/>, as the reader should see it.</param>
    public string Describe(string since)
    {
        var why = Reason.Length > 0 ? $": {Reason.TrimEnd('.')}." : ".";
        return Kind switch
        {
            StandingKind.InForce when Check is { Suspended: true } => $"In force since {since}, but no longer being checked.",
            StandingKind.InForce when FailsCheck => $"In force since {since}, but it does not verify against what is known now.",
            StandingKind.InForce when Check?.State == CheckState.Pending =>
                $"In force since {since}, and being checked against later inputs.",
            StandingKind.InForce => $"In force since {since}{why}",
            StandingKind.Replaced => $"Replaced by run {ReplacedBy} at {since}{why}",
            StandingKind.WhatIf => $"A what-if, not in force{why}",
            StandingKind.Pending => $"Comes into force if it is secure{why}",
            _ => "Not in force: it has no secure schedule.",
        };
    }
}

using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Amber and red call for action. A limit that the cheapest schedule uses in full does not.</summary>
internal static class Tones
{
    public static Tone OfVerdict(RunResult result, Assessment assessment) => (assessment.Verdict, result.Standing) switch
    {
        (Verdict.Secure, _) when result.Replay is not null => Tone.Neutral,
        (Verdict.Insecure, _) when result.Replay is not null => Tone.Warning,
        (Verdict.Secure, { FailsCheck: true }) => Tone.Bad,
        (Verdict.Secure, { Kind: StandingKind.InForce, Check.State: CheckState.Pending }) => Tone.Busy,
        (Verdict.Secure, { Kind: StandingKind.Replaced or StandingKind.WhatIf }) or (Verdict.Unverified, _) => Tone.Neutral,
        (Verdict.Secure, { StartNote.Length: > 0 }) => Tone.Warning,
        (Verdict.Secure, _) => Concessions.Of(result).Count > 0 ? Tone.Warning : Tone.Good,
        (Verdict.Failed, _) when result.Cancelled => result.Commitment?.Schedule is null ? Tone.Neutral : Tone.Warning,
        _ => Tone.Bad,
    };

    public static Tone OfMargin(Assessment assessment, double margin) => assessment.IsBeyondLimit(margin) ? Tone.Bad : Tone.Neutral;

    public static Tone OfFlowAfter(TripResult trip) => FlowsAfterTrips.IsOverRating(trip) ? Tone.Warning : Tone.Neutral;
}

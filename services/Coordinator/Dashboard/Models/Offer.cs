using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>How a run can change its day, once an operator has confirmed it.</summary>
internal enum Offer
{
    Publish,
    PutBack,

    /// <summary>A what-if that found no schedule cannot be published, but the outages that it tried may be real.</summary>
    AdoptInputs,
}

internal static class Offers
{
    public static Offer? For(Run run, OperatingDay day) => run switch
    {
        { IsInForce: true } => null,
        { Standing.Kind: StandingKind.Replaced } => Offer.PutBack,
        { HasSecureSchedule: true } => Offer.Publish,
        { IsWhatIf: true, State: RunState.Infeasible or RunState.NoSchedule }
            when day.InForce is not null && run.BaseCaseId == day.CaseId && run.Spec.CaseId != day.CaseId => Offer.AdoptInputs,
        _ => null,
    };

    public static string Verb(this Offer offer) => offer switch
    {
        Offer.Publish => "Publish",
        Offer.PutBack => "Put back",
        _ => "Confirm its inputs",
    };
}

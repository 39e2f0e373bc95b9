using Headroom.Reporting;
using Headroom.Reporting.Comparisons;

namespace Headroom.Coordinator.Dashboard.Models;

/// <param name="InputsHaveChanged">The day's inputs are no longer those that the candidate was made from, or departed from.</param>
internal sealed record Publication(Offer Offer, ShownRun Candidate, ShownRun? InForce, bool InputsHaveChanged, DateTimeOffset Now)
{
    public IReadOnlyList<string> Conflicts => InForce is null ? [] : Outages.IgnoredBy(Candidate.Result, InForce.Result);

    public IReadOnlyList<int> PastPeriodsChanged =>
        InForce is null || Offer == Offer.AdoptInputs ? [] : ResourceChange.InThePast(InForce.Result, Candidate.Result, Now);
}

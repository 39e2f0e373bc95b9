using Headroom.Grid;

namespace Headroom.Verification.Checks;

/// <summary>A resource holds no more of the user's own products than it has offered and can deliver. Its kind checks that they fit in its room.</summary>
internal static class AwardCheck
{
    public static void Run(Audit audit)
    {
        var (members, hours) = (new Members(audit), audit.Day.PeriodHours());
        foreach (var (t, period) in audit.Periods.Index())
        {
            foreach (var (member, (id, mw)) in members.All.SelectMany(member => member.In(period).AwardsMw, ValueTuple.Create))
            {
                // A resource's own offer takes the place of its group's.
                var offers = audit.System.ReserveOffers.Where(offer => offer.Product == id).ToList();
                var offer = offers.Find(each => each.Resource == member.Resource.Id)
                    ?? offers.Find(each => members.Of(each.Resource).Exists(other => other.Resource == member.Resource));
                var offeredMw = offer is null ? 0 : member.Kind.OfferedMw(audit, offer, audit.System.Reserves.First(product => product.Id == id), member.Index, t);
                audit.At(t, member.Resource.Id).AtMost(new Rule("award", $"the {id} held"), mw, offeredMw, 2 * Tolerance.Mw);
                audit.FoundCosts.Add(new CostItem(CostPart.ReserveOffers, t, hours * mw * (offer?.CostPerMwh ?? 0), hours * (offer?.CostPerMwh ?? 0), member.Resource.Id));
            }
        }
    }
}

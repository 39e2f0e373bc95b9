using Headroom.Grid.Language;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Modelling;

/// <summary>The operator's own rules, reserve products and offers.</summary>
internal sealed class OwnRequirements
{
    private readonly Dictionary<string, ReserveDefinition> products;
    private readonly ILookup<string, ReserveOffer> offers;
    private readonly ILookup<string, string> namedByFunction;

    public OwnRequirements(PowerSystem system)
    {
        Groups = new Groups(system);
        Rules = [.. system.Rules.Select(ParsedRule.Of)];
        products = system.Reserves.ToDictionary(product => product.Id);
        offers = Groups.OffersOf(system);
        namedByFunction = Rules.SelectMany(rule => rule.Parts).OfType<Term>().Where(term => term.Subject is not null)
            .SelectMany(term => Groups[term.Subject!.Text], (term, member) => (term.Function, member.Id))
            .ToLookup(named => named.Function, named => named.Id);
    }

    public Groups Groups { get; }

    public ParsedRule[] Rules { get; }

    public IEnumerable<(ReserveOffer Offer, ReserveDefinition Product)> OffersOf(string resource) => offers[resource].Select(offer => (offer, products[offer.Product]));

    /// <summary>Whether a rule has one of these terms for the resource, which then needs variables that it could otherwise do without.</summary>
    public bool Names(string resource, params string[] functions) => functions.Any(function => namedByFunction[function].Contains(resource));

    /// <summary>One name for all the products that may count the same MW. It is "primary" where that is among them.</summary>
    public string SharedRoomOf(ReserveDefinition product)
    {
        List<string> chain = [product.Id];
        while (products.GetValueOrDefault(chain[^1]) is { HasSharesWith: true } last)
        {
            if (chain.IndexOf(last.SharesWith) is >= 0 and var start)
            {
                return chain.Skip(start).Min(StringComparer.Ordinal)!;
            }

            chain.Add(last.SharesWith);
        }

        return chain[^1];
    }
}

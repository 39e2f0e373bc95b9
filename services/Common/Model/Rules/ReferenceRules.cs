using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>What one table names must stand in another: fuels, reservoirs, groups, reserve products and their offers.</summary>
internal sealed class ReferenceRules(PowerSystem system, Origins origins)
{
    public const string UnservedRow = "unserved";
    private const string Primary = "primary";

    private readonly Groups groups = new(system);
    private readonly Dictionary<string, Resource> resources = system.Resources().DistinctBy(resource => resource.Id).ToDictionary(resource => resource.Id);

    /// <summary>The names under which a rule knows the reserves that every case has.</summary>
    public static string[] BuiltInProducts => ["primary_up", "primary_down", "secondary_up", "secondary_down", "operating_up", "operating_down"];

    public void Check()
    {
        CheckPrices();
        CheckWithoutDynamics();
        foreach (var unit in system.Generators)
        {
            CheckFuelAndWater(unit, origins.Of(unit, $"generators[{unit.Id}]"));
        }

        CheckGroups();
        CheckProducts();
        CheckOffers();
    }

    // These are other tools' terms, of which the checks of frequency know nothing.
    private void CheckWithoutDynamics()
    {
        (string Field, bool IsUsed)[] terms =
        [
            ("unserved_by_bus", system.UnservedByBus),
            ("network.branches", system.Network?.Branches.Any(branch => branch.HasOutageRatingMw || branch.HasContingency || branch.HasOverloadCostPerMwh) == true),
            ("generators.step_limits", system.Generators.Any(unit => unit.StepLimits is not null)),
            ("flexible.stated_store", system.Flexible.Any(resource => resource.StatedStore is not null)),
            ("links.efficiency", system.Links.Any(link => link.HasEfficiency)),
        ];
        foreach (var (field, _) in terms.Where(term => term.IsUsed && system.Frequency is not null))
        {
            origins.Of(system, "").Problem(field, "has terms that are only for an instance without frequency limits");
        }
    }

    private static bool Require(Place at, string field, string name, IEnumerable<string> known, string what)
    {
        var isKnown = known.Contains(name);

        // A reader has reported a blank cell.
        if (!isKnown && (name.Length > 0 || !at.NanIsReported))
        {
            at.Problem(field, $"{Quote(name)} is not among the {what}{(at.Findings.HasFewProblems ? Names.Suggestion(name, known) : "")}");
        }

        return isKnown;
    }

    private void CheckPrices()
    {
        var at = origins.Of(system, "");
        at.NotNegative("co2_price_per_t", system.Co2PricePerT);
        at.Positive("unserved_cost_per_mwh", system.HasUnservedCostPerMwh ? system.UnservedCostPerMwh : 1);
        at.Positive("overload_cost_per_mwh", system.HasOverloadCostPerMwh ? system.OverloadCostPerMwh : 1);
        if (system.HasUnservedCostPerMwh && resources.TryGetValue(UnservedRow, out var clash))
        {
            origins.Of(clash.Message, clash.Kind.List).Problem("id", $"{Quote(UnservedRow)} is the name that a schedule gives to unserved load");
        }
    }

    private void CheckFuelAndWater(Generator unit, Place at)
    {
        if (unit.HasFuel)
        {
            Require(at, "fuel", unit.Fuel, system.Fuels.Select(fuel => fuel.Id), "fuels of fuels.csv");
        }
        else if (unit.StartupFuelGj > 0 || unit.CostCurve.Any(point => point.FuelGjPerH > 0))
        {
            at.Problem("fuel", "needs a value, since the unit has a startup_fuel_gj or a fuel_gj_per_h");
        }

        if (unit.HasReservoir)
        {
            Require(at, "reservoir", unit.Reservoir, system.Reservoirs.Select(reservoir => reservoir.Id), "reservoirs of reservoirs.csv");
        }
    }

    private void CheckGroups()
    {
        var seen = new HashSet<(string, string)>();
        var firstByKey = new Dictionary<string, string>();
        foreach (var (index, member) in system.Groups.Index())
        {
            var at = origins.Of(member, $"groups[{index}]");

            // A slip in a group's id would take a member out of the rules that name the group.
            var key = Names.Key(LookAlikes.Look(member.Id));
            if (!firstByKey.TryAdd(key, member.Id) && firstByKey[key] is var first && first != member.Id)
            {
                var isAlike = LookAlikes.Look(first).Equals(LookAlikes.Look(member.Id), StringComparison.OrdinalIgnoreCase);
                Action<string, string> report = isAlike ? at.Problem : at.Warn;
                report("id", $"{Quote(member.Id)} is another group than {Quote(first)}{(isAlike ? LookAlikes.Difference(member.Id, first) : "")}; if they are one, give both the same id");
            }

            if (resources.ContainsKey(member.Id) || groups.BuiltIn.Contains(member.Id))
            {
                at.Problem("id", $"{Quote(member.Id)} is already the name of a {(resources.ContainsKey(member.Id) ? "resource" : "built-in group")}");
            }

            if (Require(at, "resource", member.Resource, resources.Keys, "resources") && !seen.Add((member.Id, member.Resource)))
            {
                at.Problem("resource", $"{Quote(member.Resource)} is already part of this group");
            }
        }
    }

    private void CheckProducts()
    {
        foreach (var product in system.Reserves)
        {
            var at = origins.Of(product, $"reserves[{product.Id}]");
            if (product.Id == Primary || BuiltInProducts.Contains(product.Id))
            {
                at.Problem("id", $"{Quote(product.Id)} is the name of a reserve that every case has");
            }

            if (product.HasSharesWith)
            {
                var others = system.Reserves.Where(other => other.Direction == product.Direction && other.Id != product.Id).Select(other => other.Id);
                Require(at, "shares_with", product.SharesWith, others.Append(Primary), "other products of the same direction, and is not 'primary'");
            }
        }
    }

    private void CheckOffers()
    {
        var offered = new Dictionary<(string Product, string Resource, bool IsOwn), string>();
        foreach (var (index, offer) in system.ReserveOffers.Index())
        {
            var at = origins.Of(offer, $"reserve_offers[{index}]");
            Require(at, "product", offer.Product, system.Reserves.Select(product => product.Id), "products of reserves.csv");
            Require(at, "resource", offer.Resource, groups.Names, "resources and groups");
            var members = groups[offer.Resource].Select(member => resources.GetValueOrDefault(member.Id)).OfType<Resource>().ToList();
            foreach (var member in members.Where(member => !offered.TryAdd((offer.Product, member.Id, member.Id == offer.Resource), offer.Resource)))
            {
                at.Problem("resource", $"{Quote(member.Id)} already offers {Quote(offer.Product)}, as {Quote(offered[(offer.Product, member.Id, member.Id == offer.Resource)])}");
            }

            if (members.Find(member => member.Kind == ResourceKinds.Services) is { } service)
            {
                at.Problem("resource", $"{Quote(service.Id)} is a service, which holds only primary reserve");
            }

            var isDown = system.Reserves.Any(product => product.Id == offer.Product && product.Direction == ServiceDirection.Down);
            if (offer.OfflineMw > 0 && (isDown || !members.Exists(member => member.Kind.IsCommitted)))
            {
                at.Problem("offline_mw", "is only for an upward product of a generator");
            }
        }
    }
}

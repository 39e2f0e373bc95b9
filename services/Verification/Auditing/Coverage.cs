using Headroom.Grid;
using Headroom.V1;
using static System.FormattableString;

namespace Headroom.Verification;

/// <summary>Says what "secure" means for this system, and what it leaves out.</summary>
internal static class Coverage
{
    public static void Describe(Audit audit)
    {
        (string Text, bool IsCovered)[] statements = [.. Schedule(audit), .. Frequency(audit.System), .. Network(audit), .. NeverCovered()];
        audit.Result.Covered.AddRange(statements.Where(statement => statement.IsCovered).Select(statement => statement.Text));
        audit.Result.NotCovered.AddRange(statements.Where(statement => !statement.IsCovered).Select(statement => statement.Text));
    }

    private static IEnumerable<(string, bool)> Schedule(Audit audit)
    {
        var system = audit.System;
        yield return ("The balance with the forecast load, each resource's range, ramps and minimum times, and the reserves required.", true);
        if (system.Flexible.Any(resource => resource.Storage is not null))
        {
            yield return ("Each store's charge, and the charge that backs its reserve.", true);
        }

        var unknown = system.Generators.Where(unit => !unit.HasInitialH || (unit.InitialH > 0 && !unit.HasInitialMw)).ToList();
        if (unknown.Count > 0)
        {
            yield return (Invariant($"The step into the day of units whose initial_h or initial_mw is not given ({unknown.Count} of {system.Generators.Count})."), false);
        }

        if (!system.HasSecondaryDeliveryMinutes)
        {
            yield return ("Whether a unit can ramp fast enough to deliver its secondary reserve: secondary_delivery_minutes is not set.", false);
        }

        yield return (StandingCaveats.OperatingDelivery, false);
    }

    private static IEnumerable<(string, bool)> Frequency(PowerSystem system)
    {
        if (system.Frequency is not { } limits)
        {
            yield return ("Frequency after any loss: the system states no frequency limits.", false);
            yield break;
        }

        var flexible = system.Flexible.ToLookup(resource => resource.HasContingency ? resource.Contingency : resource.Storage is not null);
        var plants = system.Plants.ToLookup(plant => plant.Contingency);
        (int Count, string Kind)[] kinds =
        [
            (flexible[true].Count(), "stores and flexible resources, in either direction"),
            (plants[true].Count(), "plants"),
            (system.ContingencyGroups.Count, "groups lost together"),
            (system.Infeeds.Count, "stated infeeds"),
            (system.Outfeeds.Count, "stated losses of load or export"),
        ];
        var further = kinds.Where(kind => kind.Count > 0).Select(kind => Invariant($"; {kind.Kind} ({kind.Count})"));
        yield return ($"RoCoF, nadir and steady deviation after each single loss, simulated in every period: every running generator{string.Concat(further)}.", true);
        yield return limits.LossMargin > 0
            ? (Invariant($"Each loss is counted {100 * limits.LossMargin:0.##} % larger, for what the model does not know."), true)
            : ("Error in the dynamics, or the rise in network losses after a trip: loss_margin is 0.", false);

        var unsecured = flexible[false].Count() + plants[false].Count();
        if (unsecured > 0)
        {
            yield return (Invariant($"The loss of plants and flexible resources that are not marked as a contingency ({unsecured})."), false);
        }

        if (system.Outfeeds.Count == 0)
        {
            yield return ("The loss of load or export: no outfeeds are stated.", false);
        }
    }

    private static IEnumerable<(string, bool)> Network(Audit audit)
    {
        if (audit.PowerFlow is null)
        {
            yield return ("Line flows: the case has no network.", false);
            yield break;
        }

        var (system, network) = (audit.System, audit.System.Network);
        yield return (network.Interfaces.Count > 0 ? "DC flows on rated lines and interfaces of the intact network." : "DC flows on rated lines of the intact network.", true);
        yield return network.HasOutageRatingFactor
            ? (Invariant($"Flows after the loss of any one branch that leaves the network whole, at {network.OutageRatingFactor:0.###} times the rating."), true)
            : ("The loss of a branch: line_outage_rating_factor is not set.", false);
        if (audit.Result.IslandingBranches.Count > 0 && system.Frequency is not null)
        {
            yield return ("Frequency after the loss of a branch that cuts off generation.", true);
        }

        if (audit.Result.IslandingBranches.Count > 0)
        {
            yield return (StandingCaveats.Islands, false);
        }

        if (system.Frequency is null)
        {
            yield break;
        }

        yield return network.HasGeneratorOutageRatingFactor
            ? (Invariant($"Flows after each trip once primary response has settled, at {network.GeneratorOutageRatingFactor:0.###} times the rating."), true)
            : ("Flows after a trip are shown but not limited: generator_outage_rating_factor is not set.", false);
        if (system.Infeeds.Count + system.Outfeeds.Count > 0)
        {
            yield return (StandingCaveats.FlowsAfterStatedLosses, false);
        }
    }

    private static IEnumerable<(string, bool)> NeverCovered() => StandingCaveats.Always.Select(caveat => (caveat, false));
}

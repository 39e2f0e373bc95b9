using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;
using static System.FormattableString;

namespace Headroom.Verification;

/// <summary>Says what "secure" means for this system, and what it leaves out.</summary>
internal static class Coverage
{
    public static void Describe(Audit audit)
    {
        (string Text, bool IsCovered)[] statements = [.. Schedule(audit), .. Frequency(audit), .. Network(audit), .. NeverCovered()];
        audit.Result.Covered.AddRange(statements.Where(statement => statement.IsCovered).Select(statement => statement.Text));
        audit.Result.NotCovered.AddRange(statements.Where(statement => !statement.IsCovered).Select(statement => statement.Text));
    }

    private static IEnumerable<(string, bool)> Schedule(Audit audit)
    {
        yield return ("The balance with the forecast load, each resource's range, ramps and minimum times, and the reserves required.", true);
        foreach (var statement in audit.Kinds.SelectMany(kind => kind.Coverage(audit.System)))
        {
            yield return statement;
        }

        if (audit.System.Reservoirs.Count > 0)
        {
            yield return ("Each reservoir's level, through the day and at its end.", true);
            yield return ("Whether a reservoir has the water for its units' reserve, and the time that water takes from one to the next.", false);
        }

        if (audit.System.Rules.Count > 0)
        {
            yield return (Invariant($"The operator's rules ({audit.System.Rules.Count}). Those with a shortfall_cost may fall short at that price."), true);
        }

        yield return (StandingCaveats.OperatingDelivery, false);
    }

    private static IEnumerable<(string, bool)> Frequency(Audit audit)
    {
        var system = audit.System;
        if (system.Frequency is not { } limits)
        {
            yield return ("Frequency after any loss: the system states no frequency limits.", false);
            yield break;
        }

        (int Count, string Kind)[] stated =
        [
            (system.ContingencyGroups.Count, "groups lost together"),
            (system.Infeeds.Count, "stated infeeds"),
            (system.Outfeeds.Count, "stated losses of load or export"),
        ];
        string[] losses =
        [
            .. audit.Kinds.Select(kind => kind.DescribeLosses(kind.In(system).Count(resource => resource.IsContingency))).OfType<string>(),
            .. stated.Where(loss => loss.Count > 0).Select(loss => Invariant($"{loss.Kind} ({loss.Count})")),
        ];
        yield return ($"RoCoF, nadir and steady deviation after each single loss, simulated in every period: {string.Join("; ", losses)}.", true);
        foreach (var statement in Response(system))
        {
            yield return (statement, true);
        }

        yield return limits.LossMargin > 0
            ? (Invariant($"Each loss is counted {100 * limits.LossMargin:0.##} % larger, for what the model does not know."), true)
            : ("Error in the dynamics, or the rise in network losses after a trip: loss_margin is 0.", false);

        if (new FrequencySimulator(system).HasTriggers)
        {
            yield return ("The loss of only a part of a unit's output, which may fire less response than its whole loss does, or more than it needs.", false);
        }

        var unsecured = audit.Resources.Count(resource => resource is { IsContingency: false, Bus: not null });
        if (unsecured > 0)
        {
            yield return (Invariant($"The loss of plants and flexible resources that are not marked as a contingency ({unsecured})."), false);
        }

        if (system.Outfeeds.Count == 0)
        {
            yield return ($"The loss of load{(system.Links.Count == 0 ? " or export" : "")}: no outfeeds are stated.", false);
        }
    }

    private static IEnumerable<string> Response(PowerSystem system)
    {
        var limits = system.Frequency;
        if (limits.Saturates())
        {
            yield return "Each resource's response stops at the primary reserve that it holds.";
        }

        if (system.Generators.Any(unit => unit.HasPumpTrigger()))
        {
            yield return "A pump that has a trigger stops drawing power when that fires, and keeps its inertia.";
        }

        if (limits.RocofWindowS > 0)
        {
            yield return Invariant($"RoCoF is the steepest mean over {limits.RocofWindowS:0.###} s.");
        }

        if (system.Shedding.Count > 0)
        {
            yield return limits.MaxShedShare > 0
                ? Invariant($"Shedding stages act, and no trip sheds more than {100 * limits.MaxShedShare:0.##} % of the load.")
                : "No trip fires a shedding stage.";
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
        var lost = network.Branches.Any(branch => branch is { HasContingency: true, Contingency: false }) ? "each listed branch" : "any one branch";
        var rating = network.Branches.Any(branch => branch.HasOutageRatingMw) ? "each line's emergency rating" : Invariant($"{network.OutageRatingFactor:0.###} times the rating");
        yield return network.HasOutageRatingFactor
            ? ($"Flows after the loss of {lost} that leaves the network whole, at {rating}.", true)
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

using Google.Protobuf.Collections;
using Headroom.Grid.Input;
using Headroom.Grid.Networks;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>What the readers ensure by the way that they build a case, and so must be checked of a message built elsewhere.</summary>
internal static class MessageRules
{
    // 1900 and 2200.
    private const long EarliestUnixS = -2_208_988_800;
    private const long LatestUnixS = 7_258_118_400;

    public static void Check(Network network, Origins origins)
    {
        var at = origins.Of(network, "network");
        var buses = network.Buses.Select(bus => bus.Number).ToHashSet();
        if (buses.Count is 0 or > Limits.Buses || buses.Count < network.Buses.Count || network.Branches.Count > Limits.Branches)
        {
            at.Problem("buses", $"must be from 1 to {Count(Limits.Buses, "bus")} with distinct numbers, "
                + $"joined by at most {Count(Limits.Branches, "branch")}");
            return;
        }

        at.Positive("base_mva", network.BaseMva);
        at.Require(
            "outage_rating_factor", network.OutageRatingFactor, !network.HasOutageRatingFactor || network.OutageRatingFactor > 0,
            "must be above 0");
        at.Require(
            "generator_outage_rating_factor", network.GeneratorOutageRatingFactor,
            !network.HasGeneratorOutageRatingFactor || network.GeneratorOutageRatingFactor > 0, "must be above 0");
        at.Finite("buses.shunt_mw", network.Buses.Sum(bus => Math.Abs(bus.ShuntMw)));
        var shares = network.Buses.Sum(bus => bus.LoadShare);
        at.Require("buses.load_share", shares, Math.Abs(shares - 1) < 1e-6, "must sum to 1");
        var ids = new HashSet<string>();
        foreach (var branch in network.Branches)
        {
            var branchAt = origins.Of(branch, $"network.branches[{branch.Id}]");
            if (branch.Id.Length == 0 || !ids.Add(branch.Id))
            {
                branchAt.Problem("id", "must be given, and not be a duplicate");
            }

            branchAt.Require("from_bus", branch.FromBus, buses.Contains(branch.FromBus), "must be a bus of the network");
            branchAt.Require(
                "to_bus", branch.ToBus, buses.Contains(branch.ToBus) && branch.ToBus != branch.FromBus,
                "must be another bus of the network");
            branchAt.Require("reactance_pu", branch.ReactancePu, branch.ReactancePu != 0, "must not be 0");
            branchAt.Positive("tap", branch.Tap);
            branchAt.Finite("shift_deg", branch.ShiftDeg);
            branchAt.NotNegative("rating_mw", branch.RatingMw);
            branchAt.NotNegative("outage_rating_mw", branch.OutageRatingMw);
            branchAt.NotNegative("overload_cost_per_mwh", branch.OverloadCostPerMwh);
        }

        var branchIds = ids.ToHashSet();
        foreach (var limit in network.Interfaces)
        {
            Check(limit, branchIds, isNewId: ids.Add(limit.Id), origins.Of(limit, $"network.interfaces[{limit.Id}]"));
        }

        if (Islands.Of(buses, network.Branches) is { Count: > 1 } islands)
        {
            at.Problem("branches", $"the network is islanded: nothing joins bus {islands[1][0]} to bus {islands[0][0]}");
        }
    }

    public static void Check(DayAheadForecast forecast, PowerSystem system, Origins origins)
    {
        var at = origins.Of(forecast, "forecast");
        var count = Times(at, forecast.StartUnixS);
        var own = new HashSet<string>();
        var plants = system.Plants.Select(plant => plant.Id).ToHashSet();
        foreach (var column in forecast.Plants)
        {
            Column(at, $"plants[{column.Plant}]", column.Mw, count, required: true, mayBeNegative: false);
            if (!plants.Contains(column.Plant) || !own.Add(column.Plant))
            {
                at.Problem($"plants[{column.Plant}]", "must name a plant, and only once");
            }
        }

        var (figures, named) = (new FigureRules(system), new HashSet<string>());
        foreach (var column in forecast.Figures)
        {
            Column(at, $"figures[{column.Name}]", column.Values, count, required: true, mayBeNegative: true);
            if (!figures.IsKnown(column.Name) || !named.Add(column.Name))
            {
                at.Problem($"figures[{column.Name}]", "must name a figure that may vary, a link, a load or an input of a rule, and only once");
            }
        }

        figures.Check(forecast, origins.Of(forecast, "forecast.figures"));
        var shared = system.Plants.Where(plant => !own.Contains(plant.Id)).ToLookup(plant => plant.Kind, plant => plant.Id);
        Column(at, "load_mw", forecast.LoadMw, count, required: true, mayBeNegative: false);
        Column(at, "wind_mw", forecast.WindMw, count, shared.Contains(PlantKind.Wind), mayBeNegative: false);
        Column(at, "solar_mw", forecast.SolarMw, count, shared.Contains(PlantKind.Solar), mayBeNegative: false);
        if (shared.Contains(PlantKind.Other))
        {
            at.Problem("plants", $"must hold each plant of kind other, but lacks {List(shared[PlantKind.Other].Select(id => Quote(id)))}");
        }
    }

    public static void Check(History history, Origins origins)
    {
        var at = origins.Of(history, "history");
        var count = Times(at, history.StartUnixS);
        Column(at, "load_mw", history.LoadMw, count, required: false, mayBeNegative: false);
        Column(at, "wind_mw", history.WindMw, count, required: false, mayBeNegative: true);
        Column(at, "solar_mw", history.SolarMw, count, required: false, mayBeNegative: true);
        Column(at, "ace_mw", history.AceMw, count, required: false, mayBeNegative: true);
        Column(at, "imbalance_mw", history.ImbalanceMw, count, required: false, mayBeNegative: true);
        Column(at, "activated_mw", history.ActivatedMw, count, required: false, mayBeNegative: true);
        Column(at, "reserve_up_mw", history.ReserveUpMw, count, required: false, mayBeNegative: false);
        Column(at, "reserve_down_mw", history.ReserveDownMw, count, required: false, mayBeNegative: false);
    }

    private static void Check(FlowInterface limit, HashSet<string> branchIds, bool isNewId, Place at)
    {
        if (limit.Id.Length == 0 || !isNewId)
        {
            at.Problem("id", "must be given, and not be a duplicate");
        }

        if (!limit.Branches.All(member => branchIds.Contains(member.Branch)))
        {
            at.Problem("branches", "must be branches of the network");
        }

        at.Finite("max_mw", limit.MaxMw);
        at.NotAbove("min_mw", limit.MinMw, "max_mw", limit.HasMinMw && limit.HasMaxMw ? limit.MaxMw : double.NaN);
    }

    private static int Times(Place at, RepeatedField<long> starts)
    {
        if (starts.Any(start => start is < EarliestUnixS or > LatestUnixS)
            || starts.Zip(starts.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            at.Problem("start_unix_s", "must be ascending seconds since 1970, between the years 1900 and 2200");
        }

        return starts.Count;
    }

    private static void Column(Place at, string field, RepeatedField<double> values, int count, bool required, bool mayBeNegative)
    {
        if (values.Count != count && (required || values.Count > 0))
        {
            at.Problem(field, $"has {Count(values.Count, "value")} for {Count(count, "time")}");
        }

        foreach (var value in values.Where(value => Math.Abs(value) >= Limits.Magnitude || (value < 0 && !mayBeNegative)).Take(1))
        {
            at.NotNegative(field, value);
        }
    }
}

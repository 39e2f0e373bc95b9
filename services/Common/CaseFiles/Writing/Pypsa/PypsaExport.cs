using System.Globalization;
using Headroom.Grid.Pypsa;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Writing.Pypsa;

/// <summary>A system and its schedule as a CSV folder of PyPSA's. Each power stands twice: as a result, and as the set point of a power flow.</summary>
internal sealed class PypsaExport
{
    // A case knows reactances only in per unit, so any one voltage will do.
    private const double NominalKv = 380;

    private readonly PowerSystem system;
    private readonly Day day;
    private readonly List<(Period Period, PowerSystem System, PeriodSchedule Schedule)> periods;
    private readonly Network network;
    private readonly Dictionary<int, string> busNames;
    private readonly Dictionary<string, PypsaList> lists = [];

    private PypsaExport(PowerSystem system, Day day, Schedule schedule)
    {
        (this.system, this.day) = (system, day);
        var varying = new VaryingFigures(system);
        periods = [.. day.Periods.Zip(schedule.Periods, (period, planned) => (period, varying.In(period), planned)).Take(day.PublishedPeriods)];
        network = system.Network ?? new Network { Buses = { new Bus { Number = 1, LoadShare = 1 } } };
        busNames = network.Buses.ToDictionary(bus => bus.Number, bus => bus.Name.Length > 0 ? bus.Name : bus.Number.ToString(CultureInfo.InvariantCulture));
    }

    /// <returns>The content of each file, by its name.</returns>
    public static Dictionary<string, byte[]> Files(string name, PowerSystem system, Day day, Schedule schedule)
    {
        var export = new PypsaExport(system, day, schedule);
        export.AddNetwork();
        system.Resources().ToList().ForEach(export.AddResource);
        var files = export.lists.Values.SelectMany(list => list.Files()).ToDictionary();
        var hours = day.PeriodHours();
        files["network.csv"] = TableText.Of(["name", "pypsa_version"], [[name, "1.1.2"]]);
        files["snapshots.csv"] = TableText.Of(["", "snapshot", "objective", "stores", "generators"], export.periods.Select(object?[] (period, t) =>
            [t, period.Period.Start.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture), hours, hours, hours]));
        return files;
    }

    private void Add(string list, string name, Dictionary<string, object> attributes) =>
        (lists.TryGetValue(list, out var known) ? known : lists[list] = new PypsaList(list)).Add(name, attributes);

    private string BusName(int number) => busNames[system.Network is null ? 1 : number];

    private void AddNetwork()
    {
        var (places, ties) = (BusLayout.Of(network), PypsaGrid.Ties(network));
        foreach (var (index, bus) in network.Buses.Index())
        {
            Add("buses", BusName(bus.Number), new() { ["v_nom"] = NominalKv, ["x"] = places[bus.Number].X, ["y"] = places[bus.Number].Y });
            if (ServedMw(index, bus) is var servedMw && Array.Exists(servedMw, mw => mw != 0))
            {
                Add("loads", BusName(bus.Number), new() { ["bus"] = BusName(bus.Number), ["p_set"] = servedMw, ["p"] = servedMw });
            }
        }

        var unlimitedMw = Math.Ceiling(system.Resources().Sum(resource => Math.Abs(resource.CapacityMw)));
        foreach (var branch in network.Branches.Where(branch => !ties.Contains(branch.Id)))
        {
            AddBranch(branch, branch.RatingMw > 0 ? branch.RatingMw : unlimitedMw);
        }
    }

    private double[] ServedMw(int index, Bus bus) => [.. periods.Select(period =>
    {
        var placedMw = period.Schedule.UnservedAtBusMw;
        var sharedMw = period.Period.LoadMw - period.Schedule.UnservedMw + placedMw.Values.Sum();
        return Math.Round(((period.System.Network?.Buses[index].LoadShare ?? 1) * sharedMw) + bus.ShuntMw - placedMw.GetValueOrDefault(bus.Number), 6);
    })];

    // A line's reactance is in ohms, and a transformer's per unit of its own rating.
    private void AddBranch(Branch branch, double ratingMw)
    {
        var attributes = new Dictionary<string, object> { ["bus0"] = BusName(branch.FromBus), ["bus1"] = BusName(branch.ToBus), ["s_nom"] = ratingMw };
        var isLine = branch is { Tap: 1, ShiftDeg: 0 };
        attributes["x"] = branch.ReactancePu / network.BaseMva * (isLine ? NominalKv * NominalKv : ratingMw);
        if (!isLine)
        {
            (attributes["tap_ratio"], attributes["phase_shift"]) = (branch.Tap, branch.ShiftDeg);
        }

        Add(isLine ? "lines" : "transformers", branch.Id, attributes);
    }

    private void AddResource(Resource resource)
    {
        double[] powerMw = [.. periods.Select(period => resource.SetpointIn(period.Schedule).PowerMw)];
        if (resource.Message is ControllableLink { HasFromBus: true } link)
        {
            AddLink(link, powerMw);
        }
        else if (resource.Bus is { } bus)
        {
            var sizeMw = Math.Max(resource.MostMw, -resource.LeastMw);
            double Share(double mw) => sizeMw > 0 ? mw / sizeMw : 0;
            var attributes = new Dictionary<string, object>
            {
                ["bus"] = BusName(bus),
                ["control"] = "PV",
                ["carrier"] = resource.Category,
                ["p_nom"] = sizeMw,
                ["p_min_pu"] = Share(resource is { Message: Generator { Pump: null } unit } ? unit.MinMw : resource.LeastMw),
                ["p_max_pu"] = periods.Select(period => Share(AvailableMw(resource, period.Period))).ToArray(),
                ["p_set"] = powerMw,
                ["p"] = powerMw,
            };
            var store = resource.Message as FlexibleResource;
            var energyMwh = store?.Storage?.EnergyMwh ?? StatedEnergyMwh(store);
            Add(energyMwh is null ? "generators" : "storage_units", resource.Id, attributes.Concat(energyMwh is { } mwh
                ? new() { ["max_hours"] = Share(mwh) }
                : Operation(resource)).ToDictionary());
        }
    }

    private static double AvailableMw(Resource resource, Period period) => resource.Message switch
    {
        Plant => period.PlantAvailableMw[resource.Index],
        Generator when period.GeneratorAvailableMw.Count > 0 => Math.Min(period.GeneratorAvailableMw[resource.Index], resource.MostMw),
        _ => resource.MostMw,
    };

    private double? StatedEnergyMwh(FlexibleResource? store) => store?.StatedStore is null
        ? null
        : periods.Max(period => period.Period.Stores[system.Flexible.TakeWhile(other => other.Id != store.Id).Count(other => other.StatedStore is not null)].MostMwh);

    // PyPSA's cost is one straight line, so a curve is given by its two ends.
    private Dictionary<string, object> Operation(Resource resource)
    {
        var attributes = new Dictionary<string, object>
        {
            ["committable"] = resource.Kind.IsCommitted,
            ["status"] = periods.Select(period => resource.SetpointIn(period.Schedule).On ? 1.0 : 0).ToArray(),
            ["marginal_cost"] = resource.Message switch { Plant plant => plant.CostPerMwh, ControllableLink link => link.PricePerMwh, _ => 0.0 },
        };
        if (resource.Message is Generator unit)
        {
            var (fuelPerGj, co2PerGj, _) = system.FuelOf(unit);
            var curve = system.WholeCurveOf(unit);
            var (first, last) = (curve[0], curve[^1]);
            var slope = last.Mw > first.Mw ? (last.CostPerH - first.CostPerH) / (last.Mw - first.Mw) : unit.CostPerMwh;
            (attributes["marginal_cost"], attributes["stand_by_cost"]) = (slope, first.CostPerH - (slope * first.Mw));
            (attributes["start_up_cost"], attributes["shut_down_cost"]) = (unit.StartupCost + ((fuelPerGj + co2PerGj) * unit.StartupFuelGj), unit.ShutdownCost);
            (attributes["min_up_time"], attributes["min_down_time"]) = (Math.Ceiling(unit.MinUpH / day.PeriodHours()), Math.Ceiling(unit.MinDownH / day.PeriodHours()));
        }

        return attributes;
    }

    // PyPSA measures a link at bus0 and multiplies that by the efficiency, whichever way the power goes.
    private void AddLink(ControllableLink link, double[] sentMw)
    {
        var keptShare = 1 - link.LossShare;
        var efficiencies = Array.ConvertAll(sentMw, mw => link.HasEfficiency ? link.Efficiency : mw < 0 ? 1 / keptShare : keptShare);
        var drawnMw = Array.ConvertAll(sentMw, mw => mw < 0 ? keptShare * mw : mw);
        var sizeMw = Math.Max(Math.Max(link.MaxMw, -link.MinMw), drawnMw.Max(Math.Abs));
        Add("links", link.Id, new()
        {
            ["bus0"] = BusName(link.FromBus),
            ["bus1"] = BusName(link.ToBus),
            ["p_nom"] = sizeMw,
            ["p_min_pu"] = sizeMw > 0 ? link.MinMw / sizeMw : 0,
            ["marginal_cost"] = link.PricePerMwh,
            ["efficiency"] = efficiencies,
            ["p_set"] = drawnMw,
            ["p0"] = drawnMw,
            ["p1"] = drawnMw.Zip(efficiencies, (mw, share) => 0 - (mw * share)).ToArray(),
        });
    }
}

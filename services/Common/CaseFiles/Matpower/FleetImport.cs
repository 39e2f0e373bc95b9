using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using Headroom.Grid.Rules;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>Makes a fleet of a MATPOWER file's generators, with textbook values for what the format does not hold.</summary>
internal sealed partial class FleetImport(MatpowerFile file, Network network, IReadOnlySet<int> isolatedBuses, Findings findings)
{
    private const double LargestUnitMw = 1e7;
    private const double SmallestSteamUnitMw = 200;
    private const double AssumedCostPerMwh = 40;

    private readonly HashSet<int> buses = [.. network.Buses.Select(bus => bus.Number)];
    private readonly HashSet<string> ids = [];

    public List<ImportedUnit> Units()
    {
        var (rows, costs) = (file["gen"], file["gencost"]);
        if (rows.Count > Limits.Resources || (costs.Count > 0 && costs.Count != rows.Count && costs.Count != 2 * rows.Count))
        {
            throw new InputException(file.Name, $"has {Count(rows.Count, "generator")} and {Count(costs.Count, "row")} of mpc.gencost; "
                + $"each needs one, and the limit is {Count(Limits.Resources, "generator")}");
        }

        var units = new List<ImportedUnit>();
        var leftOut = new List<(string Reason, int Line)>();
        foreach (var (index, row) in rows.Index().Where(row => IsReadable(row.Item, rows[0])))
        {
            var (bus, maxMw) = ((int)row[GenColumn.Bus], Math.Round(row[GenColumn.MaxMw], 6));
            var reason = row[GenColumn.Status] <= 0 ? "out of service"
                : maxMw <= 0 ? "without active power"
                : isolatedBuses.Contains(bus) ? "at an isolated bus"
                : null;
            if (reason is not null)
            {
                leftOut.Add((reason, row.Line));
                continue;
            }

            units.Add(new ImportedUnit(Id(index, bus), bus, Kind(index), maxMw, Math.Clamp(row[GenColumn.OutputMw], 0, maxMw)));
            Complete(units[^1], row, costs.ElementAtOrDefault(index));
        }

        foreach (var group in leftOut.GroupBy(unit => unit.Reason, unit => $"{unit.Line}"))
        {
            findings.Warn(file.Name, $"left out {Count(group.Count(), "generator")} {group.Key} (row {List(group, 5)})");
        }

        if (!units.Exists(unit => unit.Kind == PlantKind.Unspecified) && findings.ProblemCount == 0)
        {
            findings.Problem(file.Name, "mpc.gen has no generator in service to start a case from");
        }

        return units;
    }

    private static double? IfPositive(double value) => value is > 0 and < Limits.Magnitude ? value : null;

    private void Complete(ImportedUnit unit, MatpowerRow row, MatpowerRow? cost)
    {
        var steam = unit.MaxMw >= SmallestSteamUnitMw;
        unit.Set("min_mw", row[GenColumn.MinMw] >= 0 ? row[GenColumn.MinMw] : null, 0);
        unit.Set("max_mw", unit.MaxMw, 0);
        var ramp = IfPositive(row[GenColumn.RampIn30Minutes] / 30)
            ?? IfPositive(row[GenColumn.RampIn10Minutes] / 10)
            ?? IfPositive(row[GenColumn.RampPerMinute]);
        unit.Set("ramp_mw_per_min", ramp, 0.02 * unit.MaxMw);
        unit.Set("startup_cost", cost?[CostColumn.Startup] is >= 0 and < Limits.Magnitude ? cost[CostColumn.Startup] : null, 0);
        (string Column, double Value)[] textbook =
        [
            ("min_up_h", steam ? 4 : 1), ("min_down_h", steam ? 4 : 1), ("reserve_cost_per_mwh", 5), ("inertia_s", 5), ("droop", 0.05),
            ("min_gain", 0.5), ("max_gain", 1), ("governor_s", 0.2), ("turbine_s", 0.3),
            ("reheat_s", steam ? 8 : 0), ("hp_fraction", steam ? 0.3 : 0),
        ];
        foreach (var (column, value) in textbook)
        {
            unit.Set(column, given: null, value);
        }

        var linear = new MatpowerRow(row.Line, [2, 0, 0, 2, AssumedCostPerMwh, 0], []);
        var curve = GeneratorCosts.Curve(cost ?? linear, unit.Figures["min_mw"], unit.MaxMw, file.Name, findings) ?? [];
        var offset = -curve.Select(point => point.CostPerH).Append(0).Min();
        var hull = CostCurves.LowerHull(curve);
        var reshaped = offset > 0
            || curve.Exists(point => point.CostPerH - CostCurves.At(point.Mw, hull).CostPerH > 1e-6 * Math.Abs(point.CostPerH));
        unit.CostCurve.AddRange(
            reshaped ? hull.Select(point => new CostPoint { Mw = point.Mw, CostPerH = point.CostPerH + offset }) : curve);
        if (cost is null || reshaped)
        {
            unit.Assumed.Add("cost_curve");
        }

        if (reshaped)
        {
            findings.Warn(
                file.Name, cost!.Line, "", $"the cost of {unit.Id} is negative or not convex, and is replaced by a curve that is neither");
        }
    }

    private bool IsReadable(MatpowerRow row, MatpowerRow first)
    {
        var (bus, status, maxMw) = (row[GenColumn.Bus], row[GenColumn.Status], row[GenColumn.MaxMw]);
        var width = Math.Max(GenColumn.MinMw, first.Values.Length);
        var knownBus = double.IsInteger(bus) && (buses.Contains((int)bus) || isolatedBuses.Contains((int)bus));
        var hasRange = row[GenColumn.MinMw] <= maxMw && maxMw < LargestUnitMw && double.IsFinite(row[GenColumn.OutputMw]);
        var problem = row.Values.Length != width ? $"needs {width} values"
            : !knownBus ? $"has an unknown bus, {Show(bus)}"
            : double.IsNaN(status) ? "needs a status"
            : status > 0 && !hasRange ? "needs a finite Pg and Pmax, and a Pmin that is not above Pmax"
            : null;
        if (problem is not null)
        {
            findings.Problem(file.Name, row.Line, "", $"this row of mpc.gen {problem}");
        }

        return problem is null;
    }

    private string Id(int index, int bus)
    {
        var stem = file["gen_name"].ElementAtOrDefault(index)?.Texts is [var name, ..] && PlainName().IsMatch(name) ? name : $"G{bus}";
        return Enumerable.Range(1, int.MaxValue - 1).Select(count => count == 1 ? stem : $"{stem}_{count}").First(ids.Add);
    }

    private PlantKind Kind(int index)
    {
        IEnumerable<string> Texts(string field) => file[field].ElementAtOrDefault(index)?.Texts ?? [];
        var words = Texts("genfuel").Concat(Texts("gentype")).Concat(Texts("gen_name").Skip(1)).Select(text => Names.Key(text)).ToList();
        return words.Exists(word => word is "wind" or "wt" or "ws") ? PlantKind.Wind
            : words.Exists(word => word is "solar" or "pv") ? PlantKind.Solar
            : PlantKind.Unspecified;
    }

    // Needs no quotes in a CSV file, and cannot start a spreadsheet's formula.
    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{N}_ .-]{0,60}$")]
    private static partial Regex PlainName();
}

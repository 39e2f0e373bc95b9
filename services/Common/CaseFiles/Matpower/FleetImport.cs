using System.Text.RegularExpressions;
using Headroom.Grid.Imports;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>Makes a fleet of a MATPOWER file's generators, with textbook values for what the format does not hold.</summary>
internal sealed partial class FleetImport(
    MatpowerFile file, Network network, double loadMw, IReadOnlySet<int> isolatedBuses, Findings findings)
{
    private const double LargestUnitMw = 1e7;

    // An unlimited unit is given this multiple of what it must supply, so that it has room for reserve.
    private const double UnlimitedHeadroom = 1.5;

    private readonly HashSet<int> buses = [.. network.Buses.Select(bus => bus.Number)];
    private readonly HashSet<string> ids = [];
    private readonly List<(string Message, int Line)> remarks = [];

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
        var unlimitedMw = UnlimitedShareMw();
        foreach (var (index, row) in rows.Index().Where(row => IsReadable(row.Item, rows[0])))
        {
            if (WhyLeftOut(row) is { } reason)
            {
                leftOut.Add((reason, row.Line));
                continue;
            }

            var bus = (int)row[GenColumn.Bus];
            var maxMw = IsUnlimited(row)
                ? Rounding.Up(UnlimitedHeadroom * Math.Max(unlimitedMw, Math.Max(row[GenColumn.OutputMw], row[GenColumn.MinMw])))
                : Math.Round(row[GenColumn.MaxMw], 6);
            units.Add(new ImportedUnit(Id(index, bus), bus, Kind(index), maxMw, Math.Clamp(row[GenColumn.OutputMw], 0, maxMw)));
            Complete(units[^1], row, costs.ElementAtOrDefault(index));
        }

        foreach (var group in leftOut.GroupBy(unit => unit.Reason, unit => $"{unit.Line}"))
        {
            findings.Warn(file.Name, $"left out {Count(group.Count(), "generator")} {group.Key} (row {List(group, 5)})");
        }

        foreach (var group in remarks.GroupBy(remark => remark.Message, remark => $"{remark.Line}"))
        {
            findings.Warn(file.Name, $"{group.Key} (row {List(group, 5)})");
        }

        foreach (var field in MatpowerParser.TextFields.Where(field => file[field].Count != 0 && file[field].Count != rows.Count))
        {
            findings.Warn(
                file.Name,
                $"mpc.{field} has {Count(file[field].Count, "row")} for {Count(rows.Count, "generator")}; they are matched in order");
        }

        if (!units.Exists(unit => unit.Kind == PlantKind.Unspecified) && findings.ProblemCount == 0)
        {
            findings.Problem(file.Name, "mpc.gen has no generator in service to start a case from");
        }

        return units;
    }

    // Files converted from other formats write 9999 or 99999 for no limit.
    private static bool IsUnlimited(MatpowerRow row) =>
        row[GenColumn.MaxMw] >= LargestUnitMw || Math.Floor(row[GenColumn.MaxMw]) is 9999 or 99_999 or 999_999 or 9_999_999;

    private string? WhyLeftOut(MatpowerRow row) =>
        row[GenColumn.Status] <= 0 ? "out of service"
        : Math.Round(row[GenColumn.MaxMw], 6) <= 0 ? (row[GenColumn.MinMw] < 0 ? "standing for dispatchable load" : "without active power")
        : isolatedBuses.Contains((int)row[GenColumn.Bus]) ? "at an isolated bus"
        : null;

    // An equal share of the load, or of what the limited units leave of it if that is more.
    private double UnlimitedShareMw()
    {
        var inService = file["gen"].FindAll(row => WhyLeftOut(row) is null);
        var limitedMw = inService.Where(row => !IsUnlimited(row)).Sum(row => row[GenColumn.MaxMw]);
        return Math.Max(loadMw / inService.Count, (loadMw - limitedMw) / inService.Count(IsUnlimited));
    }

    private void Complete(ImportedUnit unit, MatpowerRow row, MatpowerRow? cost)
    {
        void Remark(bool applies, string message) => remarks.AddRange(applies ? [(message, row.Line)] : []);

        var minMw = row[GenColumn.MinMw];
        Remark(minMw < 0, "a negative Pmin is taken as 0, so the unit cannot pump or charge; flexible.csv holds storage");
        Remark(IsUnlimited(row), "an unlimited Pmax is given an assumed figure, from the unit's Pg and the load");
        unit.Set("min_mw", minMw >= 0 ? minMw : null, 0);
        unit.Set("max_mw", IsUnlimited(row) ? null : unit.MaxMw, unit.MaxMw);
        var (rampMwPerMin, contradiction) = RampRates.Read(row, unit.MaxMw, unit.MaxMw - unit.Figures["min_mw"]);
        if (rampMwPerMin is { } given)
        {
            unit.Set("ramp_mw_per_min", given, given);
        }

        if (cost is not null)
        {
            MatpowerCosts.Apply(unit, cost, file.Name, findings);
        }

        var isPlant = unit.Kind != PlantKind.Unspecified;
        Remark(contradiction is not null && !isPlant, contradiction ?? "");
        Remark(
            isPlant && (minMw > 0 || unit.CostCurve.Exists(point => point.CostPerH != 0)),
            "wind and solar plants are free and can be curtailed to 0, so their costs and Pmin are left out");
        unit.AssumeTheRest();
    }

    private bool IsReadable(MatpowerRow row, MatpowerRow first)
    {
        var (bus, status, maxMw) = (row[GenColumn.Bus], row[GenColumn.Status], row[GenColumn.MaxMw]);
        var width = Math.Max(GenColumn.MinMw, first.Values.Length);
        var knownBus = double.IsInteger(bus) && (buses.Contains((int)bus) || isolatedBuses.Contains((int)bus));
        var hasRange = row[GenColumn.MinMw] <= maxMw && row[GenColumn.MinMw] < LargestUnitMw && double.IsFinite(row[GenColumn.OutputMw]);
        var problem = row.Values.Length != width ? $"needs {width} values"
            : !knownBus ? $"has an unknown bus, {Show(bus)}"
            : double.IsNaN(status) ? "needs a status"
            : status > 0 && !hasRange ? "needs a finite Pg, and a Pmin that is not above Pmax"
            : null;
        if (problem is not null)
        {
            findings.Problem(file.Name, row.Line, "", $"this row of mpc.gen {problem}");
        }

        return problem is null;
    }

    private string Id(int index, int bus)
    {
        var named = file["gen_name"].ElementAtOrDefault(index);
        var name = named?.Texts.FirstOrDefault() ?? "";
        var stem = PlainName().IsMatch(name) ? name : $"G{bus}";
        if (name.Length > 0 && stem != name)
        {
            remarks.Add(("a name that is too long or has special characters is replaced by G and the bus's number", named!.Line));
        }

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

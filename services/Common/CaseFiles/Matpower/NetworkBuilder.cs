using Headroom.Grid.Input;
using Headroom.Grid.Networks;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>Turns MATPOWER's bus and branch tables into the network in service.</summary>
internal sealed class NetworkBuilder(MatpowerFile file, Findings findings)
{
    /// <summary>Stands in for a reactance of 0: far below any line's, yet safe to invert.</summary>
    private const double JumperReactancePu = 1e-5;
    private const int IsolatedBusType = 4;

    private readonly Dictionary<int, MatpowerRow> buses = [];
    private readonly Dictionary<MatpowerRow, Branch> branchOfRow = new(ReferenceEqualityComparer.Instance);

    /// <summary>The buses of the file that are not in the network, because nothing in service reaches them.</summary>
    public HashSet<int> LeftOut { get; } = [];

    /// <summary>The sum of Pd over the network.</summary>
    public double LoadMw { get; private set; }

    public Network? Build()
    {
        var before = findings.ProblemCount;
        var baseMva = file["baseMVA"] is [var scalar] ? scalar[1] : double.NaN;
        if (!(baseMva > 0 && baseMva < Limits.Magnitude))
        {
            findings.Problem(file.Name, "mpc.baseMVA is missing or not above 0; the network must be a MATPOWER case file");
        }

        foreach (var row in Table("bus", BusColumn.LoadMw, Limits.Buses))
        {
            if (BusNumber(row, BusColumn.Number, "bus_i") is { } number
                && Finite(row, BusColumn.LoadMw, "Pd") && Finite(row, BusColumn.ShuntMw, "Gs") && !buses.TryAdd(number, row))
            {
                findings.Problem(file.Name, row.Line, "bus_i", $"bus {number} is already defined in row {buses[number].Line}");
            }
        }

        var branches = Branches();
        if (findings.ProblemCount > before)
        {
            return null;
        }

        var inService = MainIsland(branches);
        LoadMw = inService.Sum(bus => LoadAt(bus));
        if (!(LoadMw > 0))
        {
            findings.Problem(file.Name, 0, "Pd", "must sum to more than 0, since it shares the load among the buses");
            return null;
        }

        Bus AsBus(int number) => new() { Number = number, LoadShare = LoadAt(number) / LoadMw, ShuntMw = buses[number][BusColumn.ShuntMw] };
        Branch? InService(MatpowerRow row) =>
            branchOfRow.TryGetValue(row, out var branch) && inService.Contains(branch.FromBus) ? branch : null;
        DroppedFigures.WarnOfLimits(file, baseMva, InService, findings);
        return new Network
        {
            BaseMva = baseMva,
            Buses = { buses.Keys.Where(inService.Contains).Select(AsBus) },
            Branches = { branches.Where(branch => inService.Contains(branch.FromBus)) },
            Interfaces = { new InterfaceImport(file, file["branch"].ConvertAll(InService), findings).Interfaces() },
        };
    }

    private List<Branch> Branches()
    {
        var branches = new List<Branch>();
        var circuits = new Dictionary<(int, int), int>();
        foreach (var row in buses.Count == 1 && file["branch"].Count == 0 ? [] : Table("branch", BranchColumn.Status, Limits.Branches))
        {
            var (fromBus, toBus) = (KnownBus(row, BranchColumn.From, "fbus"), KnownBus(row, BranchColumn.To, "tbus"));
            if (fromBus is not { } from || toBus is not { } to || !Finite(row, BranchColumn.Status, "status"))
            {
                continue;
            }

            // Open circuits are counted too, so that opening one does not rename its neighbour.
            var circuit = circuits[(from, to)] = circuits.GetValueOrDefault((from, to)) + 1;
            if (row[BranchColumn.Status] != 0 && from == to)
            {
                findings.Warn(file.Name, row.Line, "tbus", $"this branch joins bus {from} to itself, and is left out");
            }

            if (row[BranchColumn.Status] == 0 || from == to || IsIsolated(from) || IsIsolated(to))
            {
                continue;
            }

            var id = circuit == 1 ? $"{from}-{to}" : $"{from}-{to}#{circuit}";
            var (reactancePu, tap) = (row[BranchColumn.Reactance], row[BranchColumn.Tap]);
            var ratingMw = double.IsPositiveInfinity(row[BranchColumn.RatingMw]) ? 0 : row[BranchColumn.RatingMw];
            if (Finite(row, BranchColumn.Reactance, "x") & Finite(row, BranchColumn.Shift, "angle")
                & NotNegative(row, tap, "ratio") & NotNegative(row, ratingMw, "rateA"))
            {
                if (reactancePu == 0)
                {
                    findings.Warn(file.Name, row.Line, "x", $"branch {id} has no reactance and is given {Show(JumperReactancePu)} p.u.");
                }

                branches.Add(branchOfRow[row] = new Branch
                {
                    Id = id,
                    FromBus = from,
                    ToBus = to,
                    ReactancePu = reactancePu == 0 ? JumperReactancePu : reactancePu,
                    Tap = tap == 0 ? 1 : tap,
                    ShiftDeg = row[BranchColumn.Shift],
                    RatingMw = ratingMw,
                });
            }
        }

        return branches;
    }

    private HashSet<int> MainIsland(List<Branch> branches)
    {
        var islands = Islands.Of(buses.Keys.Where(bus => !IsIsolated(bus)), branches);
        var main = islands.MaxBy(island => island.Count)?.ToHashSet() ?? [];
        foreach (var island in islands.Where(island => !main.Contains(island[0]) && island.Exists(bus => LoadAt(bus) != 0)))
        {
            var names = List(island.Select(bus => $"{bus}"));
            findings.Problem(file.Name, buses[island[0]].Line, "bus_i",
                $"the network is islanded: no branch in service joins bus {names} and its load to the rest; "
                + "close one, or give the bus type 4 (isolated)");
        }

        LeftOut.UnionWith(buses.Keys.Where(bus => !main.Contains(bus)));
        if (LeftOut.Count > 0)
        {
            findings.Warn(file.Name, $"isolated buses are left out: {List(LeftOut.Select(bus => $"{bus}"))}");
        }

        if (LeftOut.Sum(bus => LoadAt(bus) + buses[bus][BusColumn.ShuntMw]) is not 0 and var lostMw)
        {
            findings.Warn(file.Name, $"{Show(lostMw)} MW of load (Pd and Gs) at isolated buses is left out");
        }

        return main;
    }

    private List<MatpowerRow> Table(string field, int leastColumns, int mostRows)
    {
        var rows = file[field];
        if (rows.Count == 0 || rows.Count > mostRows)
        {
            findings.Problem(
                file.Name, rows.Count == 0 ? $"mpc.{field} is missing or empty" : $"has more than the limit of {Count(mostRows, field)}");
            return [];
        }

        // A row of another width has lost or gained a value, and its columns can no longer be trusted.
        var width = Math.Max(leastColumns, rows.CountBy(row => row.Values.Length).MaxBy(count => count.Value).Key);
        foreach (var row in rows.Where(row => row.Values.Length != width))
        {
            findings.Problem(
                file.Name, row.Line, "", $"this row of mpc.{field} has {Count(row.Values.Length, "value")}, and needs {width}");
        }

        return rows.FindAll(row => row.Values.Length == width);
    }

    private double LoadAt(int bus) => buses[bus][BusColumn.LoadMw];

    private bool IsIsolated(int bus) => buses[bus][BusColumn.Type] == IsolatedBusType;

    private int? KnownBus(MatpowerRow row, int column, string name) =>
        BusNumber(row, column, name) is { } bus && Holds(buses.ContainsKey(bus), row, name, $"bus {bus} is not in mpc.bus") ? bus : null;

    private int? BusNumber(MatpowerRow row, int column, string name) =>
        Holds(
            double.IsInteger(row[column]) && row[column] is >= 0 and <= int.MaxValue, row, name, $"{Show(row[column])} is not a bus number")
            ? (int)row[column]
            : null;

    private bool Finite(MatpowerRow row, int column, string name) =>
        Holds(Math.Abs(row[column]) < Limits.Magnitude, row, name, "must be a finite number");

    private bool NotNegative(MatpowerRow row, double value, string name) =>
        Holds(value is >= 0 and < Limits.Magnitude, row, name, "must be a finite number, and not negative");

    private bool Holds(bool rule, MatpowerRow row, string column, string message)
    {
        if (!rule)
        {
            findings.Problem(file.Name, row.Line, column, message);
        }

        return rule;
    }
}

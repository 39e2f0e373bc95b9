using System.Globalization;
using System.Text;
using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Grid.Writing;

/// <summary>A network as a MATPOWER file. It holds only what a DC flow needs.</summary>
internal static class MatpowerText
{
    private const int MostCircuits = 100;
    private const int LoadBus = 1;
    private const int ReferenceBus = 3;

    public static byte[] Of(Network network)
    {
        var text = new StringBuilder("function mpc = network\n% Pd only shares the forecast load among the buses.\nmpc.version = '2';\n");
        text.Append(CultureInfo.InvariantCulture, $"mpc.baseMVA = {network.BaseMva};\n");
        var loadsMw = LoadsMw(network);
        var rows = BranchRows(network);
        var rowOf = rows.Index().Where(row => row.Item.InService).ToDictionary(row => row.Item.Branch.Id, row => row.Index + 1);
        var interfaces = InterfaceNumbers(network).Zip(network.Interfaces).ToList();
        Table("bus", network.Buses.Select(double[] (bus, index) =>
            [bus.Number, index == 0 ? ReferenceBus : LoadBus, loadsMw[bus.Number], 0, bus.ShuntMw, 0, 1, 1, 0, 0, 1, 1.1, 0.9]));
        Table("branch", rows.Select(row => BranchValues(row.Branch, row.InService)));
        Table("if.map", interfaces.SelectMany(
            pair => pair.Second.Branches, double[] (pair, member) => [pair.First, (member.Reversed ? -1 : 1) * rowOf[member.Branch]]));
        Table("if.lims", interfaces.Select(pair => LimitValues(pair.First, pair.Second)));
        foreach (var bus in network.Buses.Where(bus => bus.Name.Length > 0))
        {
            text.Append(CultureInfo.InvariantCulture, $"% Bus {bus.Number} is {string.Concat(bus.Name.Select(letter => char.IsControl(letter) ? ' ' : letter))}\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());

        void Table(string field, IEnumerable<double[]> values)
        {
            var lines = string.Concat(values.Select(row => $"\t{string.Join('\t', row.Select(Number))};\n"));
            text.Append(lines.Length == 0 ? "" : $"mpc.{field} = [\n{lines}];\n");
        }
    }

    private static string Number(double value) =>
        value.ToString(CultureInfo.InvariantCulture).Replace("Infinity", "Inf", StringComparison.Ordinal);

    private static double[] BranchValues(Branch branch, bool inService) =>
        [branch.FromBus, branch.ToBus, 0, branch.ReactancePu, 0, branch.RatingMw, 0, 0, branch.Tap, branch.ShiftDeg, inService ? 1 : 0, -360, 360];

    private static double[] LimitValues(int number, FlowInterface limit) =>
        [number, limit.HasMinMw ? limit.MinMw : double.NegativeInfinity, limit.HasMaxMw ? limit.MaxMw : double.PositiveInfinity];

    // A branch is named by its place among its parallel circuits, so an open circuit before it needs its row too.
    private static List<(Branch Branch, bool InService)> BranchRows(Network network)
    {
        List<(Branch, bool)> rows = [];
        var circuits = new Dictionary<(int, int), int>();
        foreach (var branch in network.Branches)
        {
            var ends = (branch.FromBus, branch.ToBus);
            var before = circuits.GetValueOrDefault(ends);
            var open = NumberAfter("#", branch.Id) is { } circuit and <= MostCircuits ? Math.Max(circuit - before - 1, 0) : 0;
            rows.AddRange(Enumerable.Repeat((branch, false), open));
            rows.Add((branch, true));
            circuits[ends] = before + open + 1;
        }

        return rows;
    }

    private static List<int> InterfaceNumbers(Network network)
    {
        var own = network.Interfaces.Select(limit => NumberAfter("interface-", limit.Id)).OfType<int>().Distinct().ToList();
        return own.Count == network.Interfaces.Count ? own : [.. Enumerable.Range(1, network.Interfaces.Count)];
    }

    private static int? NumberAfter(string mark, string id) =>
        id.Split(mark) is [_, var digits] && int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : null;

    // The reader divides each load by their sum, which can move a share's last digit, and with it the hash by which results are reused.
    // Of the totals just above a power of two, some give every share back exactly.
    private static Dictionary<int, double> LoadsMw(Network network)
    {
        const double RoundTotalMw = 1024;
        const int Tries = 1000;
        var shares = network.Buses.ToDictionary(bus => bus.Number, bus => bus.LoadShare);
        var summed = Islands.Of(shares.Keys, network.Branches).SelectMany(island => island).Select(bus => shares[bus]).ToList();
        var totalMw = Enumerable.Range(0, Tries).Select(step => RoundTotalMw + (step * 1e-5)).FirstOrDefault(IsExact, RoundTotalMw);
        return shares.ToDictionary(bus => bus.Key, bus => bus.Value * totalMw);

        bool IsExact(double mw)
        {
            var sumMw = summed.Sum(share => share * mw);
            return summed.TrueForAll(share => share * mw / sumMw == share);
        }
    }
}

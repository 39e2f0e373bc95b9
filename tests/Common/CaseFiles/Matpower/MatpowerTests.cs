using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.Grid.Tests.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Matpower;

public class MatpowerTests
{
    [Fact]
    public void Comments_commas_and_continued_lines_change_nothing() => Assert.Equal(Build(SmallCase.Network), Build("""
        function [ grid ] = small  % it's ours
        define_constants;
        %{
        grid.bus = [ 9 9 9 ];
        %}
        grid.version = '2'; grid.baseMVA = ...
            1e2;
        grid.bus = [ 1, 3, 0; 2 1 +30.   % ] not the end
        %  7 1 55
            3	1 ... the load follows
            9E1 ];
        grid.bus_name = { 'a % b'; 'it''s ]'; "c;" };
        grid.branch = [
          1 2 0 .1 0 500 0 0 1 0 1
          2 3 0 0.2 0 Inf 0 0 0 0 1
        ]
        end
        """));

    [Fact]
    public void Parallel_open_and_zero_impedance_branches_and_isolated_buses_are_handled()
    {
        var findings = new Findings();
        var network = Build(
            SmallCase.Network.Replace("3 1 90;", "3 1 90; 4 4 500; 5 1 0;").Replace(
                "  2 3 0 0.2", "1 2 0 0.3 0 0 0 0 0 0 0; 1 2 0 0 0 0 0 0 0.98 -3 1; 3 4 0 0.1 0 0 0 0 0 0 1; 3 5 0 0.1 0 0 0 0 0 0 0; 2 3 0 0.2"),
            findings);
        Assert.Equal([(1, 0), (2, 0.25), (3, 0.75)], network.Buses.Select(bus => (bus.Number, bus.LoadShare)));
        Assert.Equal(["1-2", "1-2#3", "2-3"], network.Branches.Select(branch => branch.Id));
        Assert.Equal((1e-5, 0.98, -3), (network.Branches[1].ReactancePu, network.Branches[1].Tap, network.Branches[1].ShiftDeg));
        Assert.Contains("network.m: isolated buses are left out: 4, 5", findings.Warnings);
    }

    [Theory]
    [InlineData("mpc.baseMVA = 100;", "mpc.baseMVA = 50 * 2;", "row 2: the statement 'mpc.baseMVA = 50 * 2' may change the tables")]
    [InlineData("mpc.branch = [", "mpc = scale_load(2, mpc);\nmpc.branch = [", "row 8: the statement 'mpc = scale_load(2, mpc)'")]
    [InlineData("mpc.branch = [", "net.gen = []; net = halve(net);\nmpc.branch = [", "row 8: the statement 'net = halve(net)'")]
    [InlineData("mpc.branch = [", "if big\nmpc.branch = [", "row 8: the statement 'if big'")]
    [InlineData("0 1;\n];", "0 1;\n] / 2;", "row 8: the statement")]
    [InlineData("2 1 30;", "2 1 10+20;", "row 5: '10+20' is not a plain number")]
    [InlineData("2 1 30;", "2 1 30 5;", "row 5: this row of mpc.bus has 4 values, and needs 3")]
    [InlineData("3 1 90;", "3 1 90;\n2 1 5;", "row 7, column bus_i: bus 2 is already defined in row 5")]
    [InlineData("2 3 0 0.2", "2 8 0 0.2", "row 10, column tbus: bus 8 is not in mpc.bus")]
    [InlineData("0.1 0 500", "NaN 0 500", "row 9, column x: must be a finite number")]
    [InlineData("0 1;\n];", "0 1;", "row 8: the statement that starts here is not closed")]
    public void What_cannot_be_trusted_is_refused_by_line(string text, string replacement, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Build(SmallCase.Network.Replace(text, replacement))).Message);

    [Theory]
    [InlineData("case14.m", 14, 20)]
    [InlineData("case118.m", 118, 186)]
    [InlineData("case300.m", 300, 411)]
    [InlineData("case89pegase.m", 89, 210)]
    public void Published_cases_read_whole(string file, int buses, int branches)
    {
        var network = Build(File.ReadAllText(Needs.SharedData($"data/matpower/{file}")));
        Assert.Equal((buses, branches), (network.Buses.Count, network.Branches.Count));
        Assert.Equal(1, network.Buses.Sum(bus => bus.LoadShare), 12);
        Assert.Equal(file == "case300.m", network.Branches.Any(branch => branch.ReactancePu < 0));
        Assert.Equal(file == "case89pegase.m", network.Branches.Any(branch => branch.ShiftDeg != 0));
    }

    [Fact]
    public void A_case_that_rescales_its_tables_is_refused() => Assert.Contains(
        "row 122: the statement 'mpc.branch(:, [BR_R BR_X]) =",
        Assert.Throws<InputException>(() => Build(File.ReadAllText(Needs.SharedData("data/matpower/case33bw.m")))).Message);

    private static Network Build(string text, Findings? findings = null)
    {
        findings ??= new Findings();
        var network = new NetworkBuilder(MatpowerParser.Parse(text, "network.m"), findings).Build();
        findings.ThrowIfAny();
        return network!;
    }
}

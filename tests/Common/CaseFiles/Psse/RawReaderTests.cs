using Headroom.Grid.Tests.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Psse;

public sealed class RawReaderTests : IDisposable
{
    private readonly SmallCase folder = new SmallCase().AsPsseCase();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(34)]
    [InlineData(35)]
    public void Every_version_gives_the_network_that_is_worked_out_here(int version)
    {
        var source = folder.Write("grid.raw", SmallPsse.Raw(version)).Read();

        // The three windings' reactances are 0.15, 0.04 (of an impedance of 0.05 with 3 MW of loss) and 0.17 on the system's base.
        (string, double, double, double)[] branches =
        [
            ("1-2#2", 0.1, 0, 900), ("1-3", 0.06 * 1.05 * 0.95, 5, 800),
            ("2-1000001", 0.14 * 0.95, 0, 700), ("3-1000001", 0.01, 0, 600), ("4-1000001", 0.03 * 1.05, 30, 500),
        ];
        var network = source.System.Network;
        Assert.Equal(
            branches.Select(one => (one.Item1, Math.Round(one.Item2, 9), one.Item3, one.Item4)),
            network.Branches.Select(one => (one.Id, Math.Round(one.ReactancePu * one.Tap, 9), one.ShiftDeg, one.RatingMw)));
        Assert.Equal([(1, 0, 0), (2, 0, 2.5), (3, 0.8, 0), (4, 0.2, 0), (1000001, 0, 0)], network.Buses.Select(bus => (bus.Number, bus.LoadShare, bus.ShuntMw)));
        Assert.Equal([500, 400, 300, 50], source.System.Generators.Select(unit => unit.RatingMva));
        Assert.Contains("grid.raw: isolated buses are left out: 5", source.Warnings);
    }

    [Fact]
    public void A_closed_switch_is_a_branch_and_embedded_generation_lessens_the_load()
    {
        var network = folder.Write("grid.raw", SmallPsse.Raw(35))
            .Replace("grid.raw", "0 / END OF SYSTEM SW", "1, 4,'1', 0.0001, 77\n2, 4,'1', 0.0001, 1,2,3,4,5,6,7,8,9,10,11,12, 0\n0 / END OF SYSTEM SW")
            .Replace("grid.raw", "10, 0, 1\n", "10, 0, 1, 1, 0, 180, 0, 1\n").Read().System.Network;

        Assert.Equal([("1-4", 77)], network.Branches.Where(branch => branch.ToBus == 4).Select(branch => (branch.Id, branch.RatingMw)));
        Assert.Equal(0.5, network.Buses[2].LoadShare);
    }

    [Theory]
    [InlineData(2, "3-1000001")]
    [InlineData(4, "2-1000001")]
    public void One_winding_may_be_open(int status, string open)
    {
        var ids = folder.Replace("grid.raw", "'three', 1", $"'three', {status}").Read().System.Network.Branches.Select(branch => branch.Id).ToList();

        Assert.Equal((4, false), (ids.Count, ids.Contains(open)));
    }

    [Fact]
    public void Equipment_that_is_left_out_is_named()
    {
        var warnings = folder.Replace("grid.raw", "\nQ", "\n1, 1, 0\n0\n'link', 1, 5, 500\n1, 2\n3, 2\n0 / END\nQ").Read().Warnings;

        Assert.Contains(warnings, warning => warning.Contains("grid.raw: these DC lines are left out") && warning.Contains("DC link"));
    }

    [Theory]
    [InlineData(", 33,", ", 30,", "row 1, column REV: must be a PSS/E version from 32 to 35, not '30'")]
    [InlineData("0, 100.0,", "1, 100.0,", "row 1, column IC: must be 0")]
    [InlineData("0, 100.0,", "0, -100,", "row 1, column SBASE: must be above 0")]
    [InlineData("5,'SPARE'", "4,'SPARE'", "row 8, column I: bus 4 is already defined in row 7")]
    [InlineData("'SPARE'", "'SPARE", "row 8, column NAME: has a quote that is not closed")]
    [InlineData("200, 10, 30", "2OO, 10, 30", "row 10, column PL: needs a finite number of ordinary size, not '2OO'")]
    [InlineData("4 '1'", "9 '1'", "row 11, column I: bus 9 is not in the bus data")]
    [InlineData("'G '", "'h '", "row 18, column ID: machine 2_H is already defined in row 17")]
    [InlineData("450, 50", "450, 500", "row 16, column PB: must not be above PT (450)")]
    [InlineData("0.01, 0.1,", "0.01, ,", "row 23, column X: needs a value")]
    [InlineData("'1', 2, 2, 1", "'1', 2, 7, 1", "row 25, column CZ: must be a whole number from 1 to 3")]
    [InlineData("420, 400", "-420, 400", "row 27, column WINDV1: must not be negative")]
    [InlineData("'THREE', 130.0", "'THREE', 0", "row 28, column WINDV2: is in kV, so bus 3 needs a BASKV")]
    [InlineData("3e6", "9e6", "row 30, column X2-3: must be at least the resistance")]
    [InlineData("'three', 1", "'three', 3", "row 7, column I: the network is islanded")]
    [InlineData("0 / END OF TRANSFORMER DATA\nQ", "", "row 34: the file ends within its transformer data")]
    public void A_bad_record_is_named_by_its_line_and_field(string text, string replacement, string expected) =>
        Assert.Contains(folder.Replace("grid.raw", text, replacement).Problems(), problem => problem.StartsWith($"grid.raw, {expected}", StringComparison.Ordinal));

    [Fact]
    public void A_raw_file_serves_a_case_of_reheat_units()
    {
        using var plain = new SmallCase();

        var system = plain.Write("grid.RAW", SmallPsse.Raw()).Set("\"network\": \"grid.RAW\"").Read().System;

        Assert.Equal(5, system.Network.Branches.Count);
        Assert.All(system.Generators, unit => Assert.Equal(((Governor)null, 0), (unit.Governor, unit.RatingMva)));
    }
}

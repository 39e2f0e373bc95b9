using System.Globalization;

namespace Headroom.TestSupport;

/// <summary>
/// Seeded MATPOWER files of a few buses that are hard to start a case from: one or two units, high minimums, slow ramps,
/// radial feeders, tight ratings, shunts, interfaces, and loads far from the fleet's size.
/// </summary>
public static class RandomGrid
{
    public static string Text(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => Math.Round(least + (random.NextDouble() * (most - least)), 3);
        bool Chance(double share) => random.NextDouble() < share;

        var busCount = random.Next(2, 9);
        var sizeMw = Math.Pow(10, Between(0.7, 2.8));
        var maximaMw = Enumerable.Range(0, 1 + (seed % 6)).Select(_ => Math.Round(sizeMw * Between(0.2, 2), 2)).ToList();
        var loadMw = maximaMw.Sum() * Between(0.15, 1.1);
        var weights = Enumerable.Range(1, busCount).Select(bus => bus == busCount || Chance(0.6) ? Between(0.2, 1) : 0).ToList();
        var buses = weights.Select((weight, i) => Row(i + 1, 1, loadMw * weight / weights.Sum(), 0, Chance(0.1) ? 0.01 * loadMw : 0));

        var ends = Enumerable.Range(2, busCount - 1).Select(bus => (From: random.Next(1, bus), To: bus)).ToList();
        var loops = Chance(0.5) ? 0 : random.Next(1, 4);
        ends.AddRange([.. Enumerable.Range(0, loops).Select(_ => (random.Next(1, busCount), busCount))]);
        var isTight = Chance(0.6);
        var branches = ends.ConvertAll(branch =>
            Row(branch.From, branch.To, 0, Between(0.02, 0.3), 0, isTight && Chance(0.8) ? loadMw * Between(0.1, 0.9) : 0, 0, 0, 0, 0, 1));

        var units = maximaMw.ConvertAll(maxMw => Row(
            random.Next(1, busCount + 1), 0, 0, 0, 0, 1, 100, 1, maxMw, Chance(0.5) ? maxMw * Between(0, 0.8) : 0,
            0, 0, 0, 0, 0, 0, Chance(0.2) ? maxMw * Between(0.001, 0.004) : 0));
        var costs = maximaMw.ConvertAll(_ => Row(2, Between(0, 500), Between(0, 100), 3, Between(0, 0.02), Between(10, 60), Between(0, 50)));
        var limit = Chance(0.25) ? $"mpc.if.map = [1 -1];\nmpc.if.lims = [{Row(1, -0.4 * loadMw, 0.3 * loadMw)}];\n" : "";
        return $"function mpc = random{seed}\nmpc.baseMVA = 100;\n"
            + Table("bus", buses) + Table("branch", branches) + Table("gen", units) + Table("gencost", costs) + limit;
    }

    private static string Row(params double[] values) =>
        string.Join(' ', values.Select(value => Math.Round(value, 4).ToString(CultureInfo.InvariantCulture)));

    private static string Table(string field, IEnumerable<string> rows) => $"mpc.{field} = [\n{string.Join(";\n", rows)};\n];\n";
}

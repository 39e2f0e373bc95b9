namespace Headroom.Grid.Matpower;

/// <summary>
/// MATPOWER states a ramp in MW a minute (ramp_agc), and as the MW reached in 10 and in 30 minutes.
/// Some files, its own RTS-GMLC among them, put the rate a minute in all three.
/// </summary>
internal static class RampRates
{
    /// <returns>The rate, or null if the row states none; and how a contradiction among the three was settled, if there is one.</returns>
    public static (double? MwPerMin, string? Contradiction) Read(MatpowerRow row, double maxMw, double rangeMw)
    {
        (string Name, int Minutes, double Mw)[] columns =
        [
            ("ramp_agc", 1, row[GenColumn.RampPerMinute]),
            ("ramp_10", 10, row[GenColumn.RampIn10Minutes]),
            ("ramp_30", 30, row[GenColumn.RampIn30Minutes]),
        ];
        var stated = Array.FindAll(columns, column => column.Mw > 0);
        if (stated.Length == 0)
        {
            var unusable = Array.Exists(columns, column => column.Mw != 0);
            return (null, unusable ? "a ramp that is negative or not a number is replaced by an assumed one" : null);
        }

        // A longer time adds nothing once the whole range is crossed, or where its figure is no greater.
        var taken = stated[0];
        var contradicted = false;
        foreach (var longer in stated.Skip(1).TakeWhile(_ => taken.Mw < rangeMw))
        {
            contradicted |= longer.Mw <= taken.Mw;
            taken = longer.Mw > taken.Mw ? longer : taken;
        }

        var mwPerMin = double.IsFinite(taken.Mw) ? Math.Min(taken.Mw / taken.Minutes, maxMw) : maxMw;
        var time = taken.Minutes == 1 ? "a minute" : $"in {taken.Minutes} minutes";
        return (mwPerMin, contradicted
            ? $"the ramps contradict each other, since a longer time allows no more MW; {taken.Name} is taken, as MW {time}"
            : null);
    }
}

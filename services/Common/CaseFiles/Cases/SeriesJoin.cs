using Headroom.Grid.Input;
using Headroom.Grid.Series;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Series from several files, side by side on the times that any of them has.</summary>
internal sealed class SeriesJoin
{
    private readonly Findings findings;

    public SeriesJoin(IEnumerable<SeriesPart> parts, Findings findings)
    {
        this.findings = findings;
        StartUnixS = [.. parts.Select(part => part.Samples.StartUnixS).Distinct().SelectMany(starts => starts).Distinct().Order()];
    }

    public long[] StartUnixS { get; }

    /// <summary>One series' value at each time, NaN where it has none; empty if it has no parts.</summary>
    /// <param name="duplicates">How many rows repeated a time, within a file or between two.</param>
    public double[] Column(string name, List<SeriesPart> parts, out int duplicates)
    {
        duplicates = parts.Sum(part => part.Samples.Duplicates);
        var values = new double[parts.Count == 0 ? 0 : StartUnixS.Length];
        var from = new SeriesPart?[values.Length];
        Array.Fill(values, double.NaN);
        foreach (var part in parts)
        {
            foreach (var (startS, value) in part.Samples.Present())
            {
                var at = Array.BinarySearch(StartUnixS, startS);
                var rule = part.Settings.Format.Duplicates;
                duplicates += from[at] is null || rule == DuplicateRule.Sum ? 0 : 1;
                if (from[at] is null || rule is DuplicateRule.Last or DuplicateRule.Sum)
                {
                    (values[at], from[at]) = (value + (rule == DuplicateRule.Sum && from[at] is not null ? values[at] : 0), part);
                }
                else if (rule == DuplicateRule.Refuse && Math.Abs(value - values[at]) > 1e-9 * Math.Abs(value))
                {
                    findings.Problem(part.File, 0, name,
                        $"overlaps {from[at]!.File} with other values, first at {Utc(startS)}; "
                        + $"set {Setting("duplicates")} to first, last or sum");
                    break;
                }
            }
        }

        return values;
    }
}

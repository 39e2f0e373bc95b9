using Headroom.Grid.Input;

namespace Headroom.Grid.Series;

/// <param name="Inferences">How the file's form was understood.</param>
/// <param name="Warnings">What was put right, left out or is in doubt.</param>
public sealed record SeriesReading(Samples Samples, IReadOnlyList<string> Inferences, IReadOnlyList<string> Warnings);

/// <summary>Reads one column of an export, as a case would.</summary>
public static class SeriesReader
{
    /// <param name="file">A CSV, TSV or Excel file.</param>
    /// <param name="column">Its heading, or the words that the heading starts with.</param>
    /// <param name="format">What is known about the file.</param>
    /// <param name="intervalMinutes">If given, the series is averaged or held to intervals of this length.</param>
    /// <exception cref="V1.InputException">Lists every problem found.</exception>
    public static SeriesReading Read(string file, string column, SeriesFormat format, int? intervalMinutes = null)
    {
        var findings = new Findings();
        var grid = intervalMinutes is { } minutes ? new IntervalGrid(minutes * 60L, format.Time.Zone) : null;
        var samples = findings.Attempt(file, () =>
        {
            var source = SeriesFile.Open(file, file, format, [column], findings);
            return source.Require(column) is { } index ? source.Read([new SeriesColumn(index, MayBeNegative: true)], grid)[0] : null;
        });
        if (samples is { Values: [] } && findings.ProblemCount == 0)
        {
            findings.Problem(file, "has no rows under its header");
        }

        findings.ThrowIfAny();
        samples = grid?.Resample(samples!, file) ?? samples!;
        if (!samples.Present().Any())
        {
            findings.Warn(file, 0, column, grid is null ? "has no values" : "has no interval with enough values for a mean");
        }

        return new SeriesReading(samples, findings.Inferences, findings.Warnings);
    }
}

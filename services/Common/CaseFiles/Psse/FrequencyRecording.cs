using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>The frequency after a trip at time 0, as it was measured or as another simulator gave it.</summary>
/// <param name="Name">The file.</param>
/// <param name="BeforeHz">The last frequency up to time 0, or else the first.</param>
/// <param name="Samples">From that one on, ascending in time.</param>
/// <param name="Warnings">What was put right or left out.</param>
internal sealed record FrequencyRecording(string Name, double BeforeHz, List<(double TimeS, double FrequencyHz)> Samples, IReadOnlyList<string> Warnings)
{
    private const string Time = "time_s";
    private const string Frequency = "frequency_hz";
    private const string CentreOfInertia = "coi_hz";
    private const double FurthestShare = 0.15;
    private const double LatestStartS = 1;

    /// <param name="path">A table.</param>
    /// <param name="column">Its column of frequency, if that has another name than the usual ones.</param>
    /// <param name="nominalHz">Of the system that it is compared with.</param>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static FrequencyRecording Read(string path, string? column, double nominalHz)
    {
        var findings = new Findings();
        var samples = findings.Attempt(path, () => ReadSamples(path, column, nominalHz, findings));
        findings.ThrowIfAny();
        var start = Math.Max(samples!.FindLastIndex(sample => sample.TimeS <= 0), 0);
        if (samples.Count - start < 2 || samples[start].TimeS > LatestStartS)
        {
            throw Findings.Refusal(path, 0, Time, "must count seconds from the trip, with a row at or before 0 and rows after it");
        }

        return new FrequencyRecording(path, samples[start].FrequencyHz, samples[start..], findings.Warnings);
    }

    /// <summary>On the line between the samples. NaN outside them.</summary>
    public double At(double timeS)
    {
        var index = Samples.BinarySearch((timeS, double.NegativeInfinity));
        var next = Math.Max(index < 0 ? ~index : index, 1);
        if (next == Samples.Count || timeS < Samples[0].TimeS)
        {
            return double.NaN;
        }

        var (before, after) = (Samples[next - 1], Samples[next]);
        return double.Lerp(before.FrequencyHz, after.FrequencyHz, (timeS - before.TimeS) / (after.TimeS - before.TimeS));
    }

    private static List<(double TimeS, double FrequencyHz)> ReadSamples(string path, string? column, double nominalHz, Findings findings)
    {
        Dictionary<string, string> renamed = column is null ? [] : new() { [Frequency] = column };
        var columns = new TableColumns([Time], column is null ? [Frequency, CentreOfInertia] : [Frequency], Textual: []) { ExpectsOthers = true };
        var table = new RecordTable(path, path, columns, new TableFormat(), renamed, findings);
        var chosen = table.Has(Frequency) || column is not null ? Frequency : CentreOfInertia;
        if (!table.Has(chosen) && column is null)
        {
            findings.Problem(path, table.File.HeaderRow, Frequency, "the column is missing; name another with --compare-column");
        }

        var samples = new List<(double TimeS, double FrequencyHz)>();
        foreach (var row in table.IsComplete && table.Has(chosen) ? table.Records() : [])
        {
            var (timeS, hz) = (row.Number(Time), row.Number(chosen));
            if (Math.Abs(hz - nominalHz) > FurthestShare * nominalHz)
            {
                row.Problem(column ?? chosen, $"must be a frequency in Hz near {Show(nominalHz)}, but is {Show(hz)}");
            }

            // A simulator writes two rows at the time of an event.
            if (samples.Count > 0 && timeS < samples[^1].TimeS)
            {
                row.Problem(Time, "must not be before that of the row above");
            }

            samples.Add((timeS, hz));
        }

        return samples;
    }
}

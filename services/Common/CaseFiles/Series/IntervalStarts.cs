using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Gives each row of a series the start of its interval, and tells titles and footers from rows with a broken time.</summary>
internal sealed class IntervalStarts(string file, TimeSurvey survey, Findings findings)
{
    private const int RowsThatShowANewStep = 12;

    private readonly RowStamps stamps = new(survey.Columns, survey.DashIsRange);
    private readonly LocalClock clock = new(survey.Zone);
    private readonly List<(int Row, long LocalS, string Problem)> inSkippedHour = [];
    private (int Row, string Text)? figuresWithoutTime;
    private (long LocalS, long StepS, int Repeats) previous;
    private (long FirstS, long LastS) span = (long.MaxValue, long.MinValue);
    private (long? StartS, bool HasValue) last;

    /// <summary>Null for a row that is skipped, or reported as a problem.</summary>
    public Instants? Read(RowSource row, int[] valueColumns)
    {
        if (stamps.Read(row, out var number) is not { } written || survey.Place(written, number) is not var (stamp, localS))
        {
            SetAside(row, valueColumns);
            return null;
        }

        if (figuresWithoutTime is var (strayRow, text))
        {
            findings.Problem(file, strayRow, survey.Heading, text.Length == 0 ? "needs a time" : RecordTimes.NotATime(text));
            figuresWithoutTime = null;
        }

        if (stamp.IsHour24 && survey.Marks is null)
        {
            throw Findings.Refusal(file, row.Row, survey.Heading,
                $"{Quote(stamps.Text(row))} suggests that times mark the ends of intervals, but the other rows leave it open; "
                + $"set {Setting("time_marks")} to start or end");
        }

        span = (Math.Min(span.FirstS, localS), Math.Max(span.LastS, localS));
        var instants = survey.Marks == TimeMarks.End ? StartBefore(stamp, localS, row.Row) : clock.Resolve(stamp, localS);
        if (survey.Marks == TimeMarks.End)
        {
            // The end of the skipped hour falls on the end of the interval before it.
            var isFiller = instants?.EarlyS == last.StartS && last.HasValue && clock.Resolve(stamp, localS - survey.StepS) is null;
            last = instants is { } start ? (start.EarlyS, HasValues(row, valueColumns)) : last;
            instants = isFiller ? null : instants;
        }

        // Exports often keep rows for the hour that the clocks skip, empty or filled in.
        if (instants is null && HasFigures(row, valueColumns))
        {
            var problem = $"{Quote(stamps.Text(row))} {clock.WhyNot(stamp)}";
            if (stamp.Abbreviation is { OffsetS: not null } || inSkippedHour.Count >= Limits.TableRows)
            {
                findings.Problem(file, row.Row, survey.Heading, problem);
            }
            else
            {
                inSkippedHour.Add((row.Row, localS, problem));
            }
        }
        else if (instants is null)
        {
            findings.Infer(file, "empty rows for the hour that the clocks skip are dropped");
        }

        return instants;
    }

    public void Finish()
    {
        ReportSkippedHour();
        if (figuresWithoutTime is var (row, _))
        {
            findings.Warn(file, row, "", "has no time; it is taken for a total under the table, and skipped");
        }

        if (survey is { Marks: null, StepS: > 0 } && span.FirstS % Stamp.SecondsPerDay == survey.StepS
            && span.LastS % Stamp.SecondsPerDay == 0)
        {
            findings.Warn(file, $"starts one interval after midnight and ends at midnight; "
                + $"if times mark the ends of intervals, set {Setting("time_marks")} to end");
        }
    }

    private static bool HasFigures(RowSource row, int[] columns) =>
        columns.Any(column => NumberText.ParseEither(row[column]) is not null);

    private static bool HasValues(RowSource row, int[] columns) =>
        columns.Any(column => NumberText.ParseEither(row[column]) is not (null or 0));

    // Filler stands between real rows. A file that ends in the skipped hour shows nothing of the kind.
    private void ReportSkippedHour()
    {
        if (inSkippedHour.Count == 0)
        {
            return;
        }

        if (inSkippedHour.Exists(row => row.LocalS == span.FirstS || row.LocalS == span.LastS))
        {
            inSkippedHour.ForEach(row => findings.Problem(file, row.Row, survey.Heading, row.Problem));
            return;
        }

        findings.Warn(file, inSkippedHour[0].Row, survey.Heading,
            $"dropped as filler: {Count(inSkippedHour.Count, "row")} with values in the hour that the clocks skip in {survey.Zone.Id}. "
            + "That is right if the file follows the clocks; "
            + $"only if it keeps standard time all summer, set {Setting("clock")} to standard");
    }

    private void SetAside(RowSource row, int[] valueColumns)
    {
        var text = stamps.Text(row);
        var hasFigures = HasFigures(row, valueColumns);
        var digits = text.Count(char.IsAsciiDigit);
        var meantAsTime = text is [>= '0' and <= '9', ..] ? hasFigures || digits > 4 : hasFigures && digits > 4;
        if (meantAsTime)
        {
            findings.Problem(file, row.Row, survey.Heading, RecordTimes.NotATime(text));
        }
        else if (hasFigures)
        {
            figuresWithoutTime ??= (row.Row, text);
        }
        else
        {
            findings.Infer(file, "rows with neither a time nor a figure are skipped");
        }
    }

    // At a change of the clocks, some exports write the end by the clock of the interval's start, and others by the new clock.
    private Instants? StartBefore(Stamp stamp, long localS, int row)
    {
        var stepS = Math.Abs(localS - previous.LocalS);
        previous = stepS == 0 ? previous : (localS, stepS, stepS == previous.StepS ? previous.Repeats + 1 : 1);
        if (previous.Repeats == RowsThatShowANewStep && previous.StepS != survey.StepS && survey.StepS >= 60)
        {
            throw Findings.Refusal(file, row, survey.Heading,
                $"times mark the ends of intervals, and their length changes "
                + $"between {Span(survey.StepS)} and {Span(previous.StepS)}; split the file where it does");
        }

        var byOldClock = clock.Resolve(stamp, localS - survey.StepS);
        Instants? byNewClock = clock.Resolve(stamp, localS) is var (earlyS, lateS)
            ? new Instants(earlyS - survey.StepS, lateS - survey.StepS)
            : null;
        return byOldClock is { } one && byNewClock is { } other
            ? new Instants(Math.Min(one.EarlyS, other.EarlyS), Math.Max(one.LateS, other.LateS))
            : byOldClock ?? byNewClock;
    }
}

using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>Reads the times in a table whose rows are in no order of time, such as the outages.</summary>
internal sealed class RecordTimes
{
    private const int TwoDaysS = 2 * Stamp.SecondsPerDay;

    private readonly LocalClock clock;
    private readonly DateOrder order;

    /// <param name="near">A time within a day or two of the first row's, if one is known. It settles the order of the dates.</param>
    public RecordTimes(RecordTable table, string[] columns, TimeFormat format, long? near = null)
    {
        clock = new LocalClock(format.Zone);
        var survey = new DateOrderSurvey();
        var indexes = columns.Select(table.IndexOf).OfType<int>().ToList();
        Stamp? first = null;
        foreach (var row in table.File.Rows(new Findings()).Take(Limits.TableRows))
        {
            foreach (var index in indexes)
            {
                first ??= TimeText.Parse(row[index]);
                survey.Add(TimeText.Parse(row[index]) ?? default, row.Row, row[index]);
            }
        }

        var nearest = Enum.GetValues<DateOrder>()
            .Cast<DateOrder?>()
            .FirstOrDefault(order => first?.LocalS(order!.Value) - near is > -TwoDaysS and < TwoDaysS);
        order = format.DateOrder ?? nearest ?? survey.Decide(table.File.Name, columns[0], isSeries: false, table.Findings);
    }

    /// <summary>Null if the cell has been reported as a problem.</summary>
    public Instants? Read(Record record, string column)
    {
        var text = record.Text(column);
        if (TimeText.Parse(text) is not { HasDate: true } stamp || stamp.LocalS(order) is not { } localS)
        {
            if (text.Length > 0)
            {
                record.Problem(column, NotATime(text));
            }

            return null;
        }

        var instants = clock.Resolve(stamp, localS);
        if (instants is null)
        {
            record.Problem(column, $"{Quote(text)} {clock.WhyNot(stamp)}");
        }

        return instants;
    }

    public static string NotATime(string text) =>
        $"{Quote(text)} is not a date and time; a form that always works is 2023-05-02T14:00+02:00";
}

using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>Reads the times in a table whose rows are in no order of time, such as the outages.</summary>
internal sealed partial class RecordTimes
{
    private const int TwoDaysS = 2 * Stamp.SecondsPerDay;
    private const int StampsSurveyed = 25_000;

    private readonly Dictionary<string, LocalClock> clocks = [];
    private readonly DateOrder order;

    /// <param name="near">A time within a day or two of the first row's, if one is known. It settles the order of the dates.</param>
    public RecordTimes(RecordTable table, TimeFormat format, long? near = null)
    {
        var columns = table.Columns.Times;
        var survey = new DateOrderSurvey();
        var indexes = columns.Select(table.IndexOf).OfType<int>().ToList();
        var stamps = new List<Stamp>();
        foreach (var row in table.File.Rows(new Findings()).Take(Limits.TableRows))
        {
            foreach (var index in indexes)
            {
                var stamp = TimeText.Parse(row[index]);
                survey.Add(stamp ?? default, row.Row, row[index]);
                stamps.AddRange(stamp is { } read && stamps.Count < StampsSurveyed ? [read] : []);
            }
        }

        Stamp? first = stamps.Count > 0 ? stamps[0] : null;
        var nearest = Enum.GetValues<DateOrder>()
            .Cast<DateOrder?>()
            .FirstOrDefault(order => first?.LocalS(order!.Value) - near is > -TwoDaysS and < TwoDaysS);
        order = format.DateOrder ?? nearest ?? survey.Decide(table.File.Name, columns[0], isSeries: false, table.Findings);
        var localTimesS = stamps.Where(stamp => stamp.IsLocal).Select(stamp => stamp.LocalS(order)).OfType<long>().ToList();
        foreach (var column in columns.Where(table.Has))
        {
            var index = table.IndexOf(column)!.Value;
            var choice = new ZoneChoice(table.File, index, indexes.FirstOrDefault(other => other != index, index), format, table.Findings);
            clocks[column] = new LocalClock(choice.Decide(localTimesS, followsChanges: () => false, areRanges: false, areAll: true));
        }
    }

    /// <summary>Whether a date stands for "until further notice", as the last day of the year 9999 does in databases and spreadsheets.</summary>
    public static bool IsNever(string text) => Never().IsMatch(text);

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

        var clock = clocks[column];
        var instants = clock.Resolve(stamp, localS);
        if (instants is null)
        {
            record.Problem(column, $"{Quote(text)} {clock.WhyNot(stamp)}");
        }

        return instants;
    }

    public static string NotATime(string text) =>
        $"{Quote(text)} is not a date and time; a form that always works is 2023-05-02T14:00+02:00";

    [GeneratedRegex(@"^(?:99991231|[29]999[-/.][0-9]{1,2}[-/.][0-9]|\w{1,9}[-/. ]+\w{1,9}[-/., ]+[29]999(?![0-9])|2958465(?![0-9]))")]
    private static partial Regex Never();
}

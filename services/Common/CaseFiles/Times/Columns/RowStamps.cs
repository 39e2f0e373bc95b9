using Headroom.Grid.Tables;

namespace Headroom.Grid.Times;

/// <summary>Puts a row's time together from its columns, as it is written.</summary>
internal sealed class RowStamps(TimeColumns columns, bool dashIsRange)
{
    private Stamp? dateAbove;
    private (Stamp Stamp, int RowsRising) previous;

    /// <summary>Null if the row has no readable time.</summary>
    /// <param name="row">The rows must come in the file's order.</param>
    /// <param name="number">The hour's or period's number, where that stands for the time of day.</param>
    public Stamp? Read(RowSource row, out (int Period, int WithinHour)? number)
    {
        number = null;
        if (Date(row) is not { HasDate: true } stamp || (columns.Clock is not null && stamp.ClockS > 0))
        {
            return null;
        }

        if (columns.Clock is { } column)
        {
            dateAbove = stamp;
            if (TimeText.Parse(row[column], dashIsRange) is { HasDate: false } clock)
            {
                stamp = clock with { Date = stamp.Date, Order = stamp.Order, Dotted = stamp.Dotted };
            }
            else if (HourText.Numbered(row[column]) is { } period
                && (columns.WithinHour is { } part ? HourText.Numbered(row[part]) : 0) is { } within)
            {
                (number, stamp.OffsetS) = ((period, within), null);
                stamp.IsLettered = row[column] is [.., >= '0' and <= '9', 'A' or 'a' or 'B' or 'b' or 'X' or 'x' or '*'];
            }
            else
            {
                return null;
            }
        }

        stamp = number is null ? WithClosingMidnight(stamp) : stamp;
        return columns.Zone is { } zone && stamp.OffsetS is null ? ZoneText.Apply(stamp, row[zone]) : stamp;
    }

    public string Text(RowSource row) => string.Join(' ', columns.All.Select(column => row[column].ToString())).Trim();

    // Some files close a day that began after midnight with 23:59, or with 00:00 under the same date, and mean 24:00.
    private Stamp WithClosingMidnight(Stamp stamp)
    {
        const int LeastRowsRising = 12;
        const int QuarterHourS = 900;
        const int HourS = 3600;
        var (beforeS, isSameDay) = (previous.Stamp.ClockS, stamp.Date == previous.Stamp.Date);
        var isLastOfDay = isSameDay && beforeS >= Stamp.SecondsPerDay - HourS && previous.RowsRising >= LeastRowsRising;
        var isMidnight = stamp.ClockS == 0 || (stamp.ClockS >= Stamp.SecondsPerDay - 60 && beforeS % QuarterHourS == 0);

        // A repeated hour does not end the rise, and a day that has had its 00:00 never starts one.
        var keepsRising = isSameDay ? previous.RowsRising > 0 && stamp.ClockS >= beforeS - HourS : stamp.ClockS > 0;
        previous = (stamp, !keepsRising ? 0 : isSameDay ? previous.RowsRising + 1 : 1);
        return isLastOfDay && isMidnight && !stamp.IsRange ? stamp with { ClockS = Stamp.SecondsPerDay, RoundsUp = false } : stamp;
    }

    private Stamp? Date(RowSource row)
    {
        if (columns.MonthAndDay is var (month, day))
        {
            var date = (HourText.Numbered(row[columns.Main]), HourText.Numbered(row[month]), HourText.Numbered(row[day]));
            return date is ({ } first, { } second, { } third)
                ? new Stamp { Date = (first, second, third), Order = DateOrder.YearFirst }
                : null;
        }

        // A spreadsheet's merged cell gives the date on the first row of each day only.
        return row[columns.Main].IsEmpty ? dateAbove : TimeText.Parse(row[columns.Main], dashIsRange);
    }
}

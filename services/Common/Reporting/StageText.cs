using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>A stage writes exact figures and ISO times, which the result files keep. People get them as elsewhere on the page.</summary>
internal static partial class StageText
{
    private const int MostExtraDecimals = 6;

    /// <summary>The text with the start of each of the day's periods as a local time.</summary>
    public static string WithClockTimes(string text, Day? day) => day is null ? text : IsoTime().Replace(text, time =>
        Enumerable.Range(0, day.Periods.Count).Where(t => day.LocalStart(t) == time.Value).Select(day.Clock).FirstOrDefault(time.Value));

    /// <summary>Its message, rounded as far as leaves a figure distinct from its bound.</summary>
    public static string Of(Violation violation, Day day)
    {
        var quantities = Quantity().Matches(violation.Message);
        var distinct = quantities.DistinctBy(quantity => quantity.Value).Count();
        var extraDecimals = Enumerable.Range(0, MostExtraDecimals)
            .FirstOrDefault(extra => quantities.DistinctBy(quantity => Rounded(quantity, extra)).Count() == distinct, MostExtraDecimals);
        return WithClockTimes(Quantity().Replace(violation.Message, quantity => Rounded(quantity, extraDecimals)), day);
    }

    private static string Rounded(Match quantity, int extraDecimals)
    {
        var unit = quantity.Groups["unit"].Value;
        var value = double.Parse(quantity.Groups["number"].Value, CultureInfo.InvariantCulture);
        return Figures.Grouped(value, (unit.StartsWith(" MW", StringComparison.Ordinal) ? 1 : 3) + extraDecimals) + unit;
    }

    [GeneratedRegex(@"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}[+-][0-9]{2}:[0-9]{2}")]
    private static partial Regex IsoTime();

    // Only what follows these words is a figure: a unit's name may hold a number too.
    [GeneratedRegex(@"(?<=\b(is|be|most|least) )(?<number>-?[0-9]+(\.[0-9]+)?)(?<unit> MW| Hz)")]
    private static partial Regex Quantity();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.WorkedDay;

/// <summary>A figure that a search finds only to within its gap.</summary>
internal sealed record Roughly(double Value, double Tolerance);

/// <summary>Holds the figures that a page states to computed values, and notices any figure that nothing was computed for.</summary>
internal sealed class StatedFigures(string page)
{
    private const char Read = '_';
    private const string Number = @"(-?\d+(?:,\d{3})*(?:\.\d+)?)";

    // A little over a half, so that a value on the edge of rounding passes on every processor.
    private const double ShareOfLastDigit = 0.6;

    // Commands, formulas, dates and the hour that the page follows are not results.
    private const string NoFigure = @"```[^`]*```|\$[^$\n]*\$|\d{4}-\d\d-\d\d|18:00";

    private readonly char[] unread = Regex.Replace(page, NoFigure, text => new string(' ', text.Length)).ToCharArray();
    private readonly List<string> faults = [];

    /// <summary>
    /// The page must hold these words, with each value rounded to the digits that the page gives. Text must match exactly.
    /// Where the words stand twice, as in rows of two tables, each call takes the next.
    /// </summary>
    public void Expect(FormattableString words)
    {
        var values = words.GetArguments();
        var literals = Regex.Split(words.Format, @"\{\d+\}").Select(Regex.Escape).ToList();
        var slots = values.Select(value => value is string text ? $"({Regex.Escape(text)})" : Number).Append("");
        var pattern = string.Concat(literals.Zip(slots, (literal, slot) => literal + slot));
        var match = Regex.Matches(page, pattern).FirstOrDefault(found => unread[found.Index] != Read);
        var expected = words.ToString(CultureInfo.InvariantCulture);
        if (match is null)
        {
            faults.Add($"The page lacks \"{expected}\".");
            return;
        }

        Array.Fill(unread, Read, match.Index, match.Length);
        if (!values.Index().All(value => Agrees(match.Groups[value.Index + 1].Value, value.Item)))
        {
            faults.Add($"The page says \"{match.Value}\", but the run gives \"{expected}\".");
        }
    }

    public void AssertAllHold()
    {
        var unexpected = Regex.Matches(new string(unread), @".*\d.*").Select(line => $"Nothing recomputes \"{line.Value.Trim()}\".");
        var report = string.Join('\n', faults.Concat(unexpected));
        Assert.True(report.Length == 0, report);
    }

    private static bool Agrees(string stated, object computed)
    {
        if (computed is string)
        {
            return true;
        }

        var figure = decimal.Parse(stated, CultureInfo.InvariantCulture);
        var (value, tolerance) = computed as Roughly ?? new Roughly(Convert.ToDouble(computed, CultureInfo.InvariantCulture), 0);
        var rounding = computed is int ? 0 : ShareOfLastDigit * Math.Pow(10, -figure.Scale);
        return Math.Abs((double)figure - value) <= tolerance + rounding;
    }
}

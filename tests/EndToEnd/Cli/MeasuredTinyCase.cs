using System.Globalization;

namespace Headroom.EndToEnd.Tests.Cli;

/// <summary>Adds to the tiny case what only the later features read.</summary>
internal static class MeasuredTinyCase
{
    /// <summary>
    /// Measures its first day as forecast, but for these hours: at 03:00 the load is 30 MW higher, at 05:00 nothing is recorded,
    /// and at 12:00 the load is more than all the units can give.
    /// </summary>
    public static void AddFirstDay(string folder) => File.AppendAllLines(
        Path.Combine(folder, "history.csv"),
        from hour in Enumerable.Range(0, 24).Where(hour => hour != 5)
        from minute in new[] { 0, 15, 30, 45 }
        let loadMw = hour switch { 3 => 500, 12 => 900, >= 22 => 640, _ => 470 }
        select string.Create(CultureInfo.InvariantCulture, $"{TinyCase.Date}T{hour:00}:{minute:00}+02:00,{loadMw},20,{(hour is >= 8 and < 18 ? 10 : 0)},0,25,25"));

    public static void SizeOperatingReserve(this Workspace user) =>
        user.Edit("tiny/case.json", "\"operating_reserve_share\"", "\"operating_reserve\": { \"confidence\": 0.99 }, \"operating_reserve_share\"");
}

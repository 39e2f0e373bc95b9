using System.Globalization;
using System.Text.Json;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>A made-up case that solves in a moment, with names that a page or a spreadsheet could mistake for code.</summary>
internal static class MarkupCase
{
    public const string Name = "<img src=x onerror=alert(1)> & co";
    public const string MarkupUnit = "<b>U1</b>";
    public const string FormulaUnit = "=1+1";
    public const string Date = "2030-06-04";

    public static string[] Units { get; } = [MarkupUnit, FormulaUnit, "U3", "U4", "U5"];

    public static string Write(string folder, bool coversToday = false)
    {
        Directory.CreateDirectory(folder);
        void Table(string file, string header, IEnumerable<FormattableString> rows) =>
            File.WriteAllLines(Path.Combine(folder, file), [header, .. rows.Select(row => row.ToString(CultureInfo.InvariantCulture))]);

        File.WriteAllText(Path.Combine(folder, "case.json"), $$"""
            {
              "format": 1, "name": {{JsonSerializer.Serialize(Name)}}, "time_zone": "Europe/Brussels", "period_minutes": 60,
              "frequency": {
                "nominal_hz": 50, "max_rocof_hz_per_s": 1, "max_nadir_deviation_hz": 0.8, "max_steady_deviation_hz": 0.6,
                "load_damping": 1, "deadband_hz": 0.015
              },
              "operating_reserve_share": 0.03
            }
            """);
        Table(
            "generators.csv",
            "id,bus,min_mw,max_mw,ramp_mw_per_min,min_up_h,min_down_h,startup_cost,reserve_cost_per_mwh,inertia_s,droop,min_gain,max_gain,"
                + "governor_s,turbine_s,reheat_s,hp_fraction,initial_h,initial_mw",
            Units.Select(FormattableString (id) => $"{id},1,10,200,10,1,1,100,1,6,0.08,0.3,1,0.1,0.2,0,0,,"));
        Table("cost_curves.csv", "generator,mw,cost_per_h", Units.Index().SelectMany(unit => new[] { 10, 200 }
            .Select(FormattableString (mw) => $"{unit.Item},{mw},{50 + (mw * (20 + (5 * unit.Index)))}")));
        Table("flexible.csv", "id,bus,min_mw,max_mw,base_mw,reserve_cost_per_mwh,droop,min_gain,max_gain,converter_s", [$"F,1,-30,30,0,2,0.05,0,2,0.01"]);
        Table("renewables.csv", "id,bus,kind,capacity_mw", [$"W,1,wind,100"]);
        DateTime[] days = [.. Enumerable.Range(-1, 5).Select(ahead => DateTime.UtcNow.Date.AddDays(ahead))];
        Table("forecast.csv", "time,load_mw,wind_mw,solar_mw", (coversToday ? days : [DateTime.Parse(Date, CultureInfo.InvariantCulture)])
            .SelectMany(day => Enumerable.Range(0, 24).Select(FormattableString (hour) => $"{day:yyyy-MM-dd}T{hour:00}:00+02:00,{370 + (2 * hour)},{40 + hour},0")));
        return folder;
    }
}

using Headroom.Grid;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

/// <summary>intervals.csv and reserve.csv, over one day or many.</summary>
internal static class SizingCsv
{
    private static readonly string[] EvidenceColumns =
        ["copula", "radius_mw", "effective_samples", "breach_probability", "fallback", "warning"];

    public static byte[] Intervals(IEnumerable<(Day Day, ForecastResult Forecast)> days)
    {
        var table = new CsvTable("time", "source", "lower_mw", "upper_mw");
        foreach (var (day, forecast) in days)
        {
            foreach (var (t, period) in day.PublishedOf(forecast.Periods))
            {
                foreach (var (source, interval) in new[] { ("load", period.Load), ("wind", period.Wind), ("solar", period.Solar) })
                {
                    table.Add(day.LocalStart(t), source, Mw(interval?.LowerMw ?? 0), Mw(interval?.UpperMw ?? 0));
                }
            }
        }

        return table.ToBytes();
    }

    public static byte[] Reserve(IEnumerable<(Day Day, ReserveResult Reserve)> days)
    {
        var rows = days.SelectMany(entry => entry.Day.PublishedOf(entry.Reserve.Periods)
            .Select(row => (Time: entry.Day.LocalStart(row.Period), entry.Reserve.Method, Period: row.Item, Needs: entry.Day.Periods[row.Period])))
            .ToList();
        var families = Families(rows.Select(row => row.Period));
        string[] evidence = [.. EvidenceColumns,
            .. families.Select(family => $"bic_{family.ToLowerInvariant().Replace('-', '_').Replace(' ', '_')}")];
        var table = new CsvTable(
        [
            "time", "up_mw", "down_mw", "method", .. evidence.Select(name => $"up_{name}"), .. evidence.Select(name => $"down_{name}"),
            "operating_up_mw", "operating_down_mw",
        ]);
        foreach (var (time, method, period, needs) in rows)
        {
            table.Add([time, Mw(period.UpMw), Mw(period.DownMw), method, .. Cells(period.UpEvidence, families),
                .. Cells(period.DownEvidence, families), Mw(needs.OperatingUpMw), Mw(needs.OperatingDownMw)]);
        }

        return table.ToBytes();
    }

    /// <summary>Every copula family that was fitted in any period.</summary>
    public static List<string> Families(IEnumerable<PeriodReserve> periods) =>
    [
        .. periods.SelectMany(period => new[] { period.UpEvidence, period.DownEvidence })
            .SelectMany(evidence => evidence?.Fits ?? []).Select(fit => fit.Family).Distinct().Order(StringComparer.Ordinal),
    ];

    private static CsvCell[] Cells(SizingEvidence? evidence, List<string> families) => evidence is null
        ? new CsvCell[EvidenceColumns.Length + families.Count]
        :
        [
            evidence.Copula, Number(evidence.RadiusMw, 6), Number(evidence.EffectiveSamples, 1),
            Number(evidence.WorstCaseBreachProbability, 6),
            evidence.Fallback, evidence.Warning,
            .. families.Select(family => Number(evidence.Fits.FirstOrDefault(fit => fit.Family == family)?.Bic, 2)),
        ];
}

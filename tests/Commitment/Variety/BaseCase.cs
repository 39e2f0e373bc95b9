using Headroom.Grid.Cases;
using Headroom.TestSupport;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>A shared case from which varied days are made.</summary>
internal sealed class BaseCase
{
    private readonly Lazy<Case> read;

    private BaseCase(string name)
    {
        Name = name;
        read = new(() => CaseReader.Read(Needs.SharedData($"cases/{name}")));
    }

    public static BaseCase Ieee118 { get; } = new("ieee118")
    {
        Secondary = (150, 180),
        DesignDates = ["2023-01-24", "2023-02-14", "2023-03-26", "2023-04-12", "2023-04-20", "2023-05-02", "2023-05-14"],
    };

    public static BaseCase RtsGmlc { get; } = new("rts-gmlc")
    {
        Secondary = (100, 100),
        DesignDates = ["2020-01-01", "2020-04-01", "2020-07-01", "2020-07-05", "2020-10-01"],
    };

    public static IReadOnlyList<BaseCase> All { get; } = [Ieee118, RtsGmlc];

    public string Name { get; }

    public (double UpMw, double DownMw) Secondary { get; private init; }

    /// <summary>The days of the other benchmarks and tests, on which the search was designed.</summary>
    public IReadOnlyList<string> DesignDates { get; private init; }

    public Case Copy() => read.Value.Clone();

    /// <summary>Every other one of the new dates that have a next day to look ahead to, so that the halves share none.</summary>
    public IEnumerable<LocalDate> Dates(SeedHalf half)
    {
        var zone = DateTimeZoneProviders.Tzdb[read.Value.TimeZone];
        var covered = read.Value.Forecast.StartUnixS.Select(start => Instant.FromUnixTimeSeconds(start).InZone(zone).Date).ToHashSet();
        return covered.Order()
            .Where(date => covered.Contains(date.PlusDays(1)) && !DesignDates.Contains(LocalDatePattern.Iso.Format(date)))
            .Where((_, index) => index % 2 == (int)half);
    }
}

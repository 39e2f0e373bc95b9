using Headroom.V1;
using NodaTime;

namespace Headroom.Coordinator.Runs;

/// <summary>The least that the coordinator needs of a case that has not come through the case reader.</summary>
internal static class ContentRules
{
    private const int MinutesInDay = 24 * 60;
    private const int MaxLookAheadHours = 14 * 24;

    /// <exception cref="InputException">With every rule that is broken.</exception>
    public static void Check(CaseContent content)
    {
        (bool Holds, string Message)[] rules = content switch
        {
            { Case: { } source } =>
            [
                (source.System?.Generators.Count > 0, "has no generators"),
                (IsZone(source.TimeZone), "has no known time zone"),
                (source.PeriodMinutes is > 0 and <= MinutesInDay, "has no period length"),
                (source.LookAheadHours is >= 0 and <= MaxLookAheadHours, $"must look ahead by 0 to {MaxLookAheadHours} hours"),
                (source.Forecast is { } forecast && HasEvenColumns(forecast), "needs a forecast whose columns are of one length"),
            ],
            { Instance: { } instance } =>
            [
                (instance.System?.Generators.Count > 0, "has no generators"),
                (instance.Day is { PeriodMinutes: > 0, PublishedPeriods: > 0 } day && day.PublishedPeriods <= day.Periods.Count, "has no periods"),
                (instance.Day is { } dated && IsZone(dated.TimeZone), "has no known time zone"),
                (instance.Day?.Periods.All(period => period.Start is not null) != false, "has a period with no start"),
            ],
            _ => [(false, "is empty")],
        };
        var problems = rules.Where(rule => !rule.Holds).Select(rule => new InputProblem { File = "the case", Message = rule.Message }).ToList();
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private static bool IsZone(string name) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) is not null;

    private static bool HasEvenColumns(DayAheadForecast forecast) =>
        forecast.LoadMw.Count == forecast.StartUnixS.Count && forecast.Plants.All(plant => plant.Mw.Count == forecast.StartUnixS.Count);
}

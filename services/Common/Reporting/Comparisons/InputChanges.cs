using Headroom.Grid;
using Headroom.Grid.Input;
using Headroom.Reporting.Forms;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>An input, and its value in each of two runs.</summary>
internal sealed record InputChange(string Input, string A, string B)
{
    public const string Absent = "–";

    /// <summary>The input's name ends with a time, which must not run into the values.</summary>
    public bool IsOfSeries { get; init; }

    public override string ToString() => $"{Input}{(IsOfSeries ? ":" : "")} {A} → {B}";
}

/// <summary>The differences between two runs' inputs: the settings, the day, the equipment and the past, in that order.</summary>
internal static class InputChanges
{
    /// <param name="caseA">With <paramref name="caseB"/>, it adds what a result does not hold, such as the history.</param>
    public static List<InputChange> Between(RunResult a, RunResult b, Case? caseA = null, Case? caseB = null)
    {
        var hasCases = caseA is not null && caseB is not null;
        List<InputChange> changes =
        [
            .. Differences(Settings(hasCases ? caseA! : CaseIn(a)), Settings(hasCases ? caseB! : CaseIn(b))),
            .. Differences(OfRun(a), OfRun(b)),
            .. SeriesChanges.OfDay(a, b, withOperatingReserve: !hasCases),
            .. Equals(a.System, b.System) ? [] : Differences(EquipmentFields.Of(a.System), EquipmentFields.Of(b.System)),
            .. hasCases ? SeriesChanges.OfPast(caseA!, caseB!, b.Day) : [],
        ];

        // The hash of a stage's request covers whatever could not be compared.
        var unexplained =
            from first in a.Stages
            join second in b.Stages on first.Stage equals second.Stage
            where first.RequestArtifact != second.RequestArtifact
            select new InputChange(UnlistedInput(first.Stage), "as given to A", "different");
        return changes.Count > 0 ? changes : [.. unexplained.Take(1)];
    }

    private static IEnumerable<InputChange> Differences(IEnumerable<(string Name, string Value)> a, IEnumerable<(string Name, string Value)> b)
    {
        var ofA = a.ToLookup(input => input.Name, input => input.Value);
        var ofB = b.ToLookup(input => input.Name, input => input.Value);
        return ofA.Concat(ofB).Select(input => input.Key).Distinct()
            .Select(name => new InputChange(name, ofA[name].FirstOrDefault(InputChange.Absent), ofB[name].FirstOrDefault(InputChange.Absent)))
            .Where(change => change.A != change.B);
    }

    private static string UnlistedInput(string stage) => stage switch
    {
        StageNames.Forecast or StageNames.Reserve => "History or earlier forecasts",
        StageNames.Verification => "Schedule to verify",
        _ => $"Another input of {stage}",
    };

    private static Case CaseIn(RunResult result) => new()
    {
        Name = result.CaseName,
        TimeZone = result.Day?.TimeZone ?? "",
        PeriodMinutes = result.Day?.PeriodMinutes ?? 0,
        System = result.System ?? new(),
        SecondaryReserve = result.SecondaryReserve,
        OperatingReserve = result.OperatingReserve,
    };

    private static IEnumerable<(string, string)> Settings(Case source) =>
    [
        .. from field in CaseFields.All
           let text = field.TextIn(source)
           select (field.Label, text.Length > 0 ? text : field.IfBlank ?? InputChange.Absent),
        .. source.System.Infeeds.Select(loss => ($"Loss of infeed {loss.Id} (MW)", Wording.Show(loss.LossMw))),
        .. source.System.Outfeeds.Select(loss => ($"Loss of outfeed {loss.Id} (MW)", Wording.Show(loss.LossMw))),
    ];

    private static IEnumerable<(string, string)> OfRun(RunResult result) =>
    [
        ("Release", result.Version),
        .. result.OutageSpells().GroupBy(spell => spell.Unit, spell => spell.Extent(result.Day))
            .Select(unit => ($"Outage of {unit.Key}", string.Join(", ", unit))),
        .. result.Replan is null || result.Day is null ? [] : OfReplan(result.Replan, result.Day),
        .. SettingsText.Of(result.Settings),
        .. result.Day is null ? [] : OfDay(result.Day),
    ];

    private static IEnumerable<(string, string)> OfReplan(Replan replan, Day day) =>
    [
        ("Replanned from", day.Clock(replan.FirstPeriod)),
        .. replan.ChangeCost > 0 ? new[] { ("Cost per changed start or stop", Figures.Grouped(replan.ChangeCost)) } : [],
        .. replan.State.SelectMany(state => EquipmentFields.Of($"Measured state of {state.Id}: ", state, except: "id")),
    ];

    private static IEnumerable<(string, string)> OfDay(Day day)
    {
        var published = day.Periods.Take(day.PublishedCount()).ToList();
        string Energy(Func<Period, double> mw) => Figures.Grouped(published.Sum(mw) * day.PeriodHours(), 1);
        return
        [
            ("Day", day.Date),
            ("Periods, with the look-ahead", Figures.Grouped(day.Periods.Count)),
            ("Load over the day (MWh)", Energy(period => period.LoadMw)),
            ("Peak load (MW)", Figures.Grouped(published.Max(period => period.LoadMw), 1)),
            ("Renewable output over the day (MWh)", Energy(period => period.PlantAvailableMw.Sum())),
        ];
    }
}

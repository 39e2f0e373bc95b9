using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Headroom.Grid;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Comparisons;

/// <summary>The differences between two runs' inputs. The system is walked by its descriptors, so a new field is compared too.</summary>
internal static class InputChanges
{
    private const string Absent = "–";

    public static List<(string Input, string A, string B)> Between(RunResult a, RunResult b)
    {
        var ofA = Inputs(a).ToLookup(input => input.Name, input => input.Value);
        var ofB = Inputs(b).ToLookup(input => input.Name, input => input.Value);
        var changes = ofA.Concat(ofB).Select(input => input.Key).Distinct()
            .Select(name => (Input: name, A: ofA[name].FirstOrDefault(Absent), B: ofB[name].FirstOrDefault(Absent)))
            .Where(change => change.A != change.B)
            .ToList();

        // A result holds no history, and only the day's totals are listed; the hash of a stage's request covers the rest.
        var unexplained =
            from first in a.Stages
            join second in b.Stages on first.Stage equals second.Stage
            where first.RequestArtifact != second.RequestArtifact && (changes.Count == 0 || first.Stage == StageNames.Forecast)
            select ($"Input of {first.Stage} (hash)", SettingsText.ShortHash(first.RequestArtifact),
                SettingsText.ShortHash(second.RequestArtifact));
        return [.. changes, .. unexplained.Take(1)];
    }

    private static IEnumerable<(string Name, string Value)> Inputs(RunResult result) =>
    [
        ("Case", result.CaseName),
        ("Release", result.Version),
        .. result.OutageSpells().GroupBy(spell => spell.Unit, spell => spell.Extent(result.Day))
            .Select(unit => ($"Outage of {unit.Key}", string.Join(", ", unit))),
        .. result.Replan is null ? [] : new[] { ("Replanned from", result.Day.Clock(result.Replan.FirstPeriod)) },
        .. SettingsText.Of(result.Settings),
        .. result.Day is null ? [] : OfDay(result.Day),
        .. result.System is null ? [] : Fields("", result.System),
    ];

    private static IEnumerable<(string, string)> OfDay(Day day)
    {
        string Energy(Func<Period, double> mw) => Figures.Grouped(day.Periods.Take(day.PublishedCount()).Sum(mw) * day.PeriodHours(), 1);
        return
        [
            ("Day", day.Date),
            ("Periods, with the look-ahead", Figures.Grouped(day.Periods.Count)),
            ("Load (MWh)", Energy(period => period.LoadMw)),
            ("Peak load (MW)", Figures.Grouped(day.Periods.Take(day.PublishedCount()).Max(period => period.LoadMw), 1)),
            ("Renewable energy forecast (MWh)", Energy(period => period.PlantAvailableMw.Sum())),
            ("Operating reserve required (MWh)", Energy(period => period.OperatingUpMw)),
        ];
    }

    private static IEnumerable<(string, string)> Fields(string prefix, IMessage message) => message.Descriptor.Fields.InFieldNumberOrder()
        .Where(field => !field.HasPresence || field.Accessor.HasValue(message))
        .SelectMany(field => field.Accessor.GetValue(message) switch
        {
            IList items => items.Cast<object>().SelectMany((item, index) => Value($"{prefix}{field.Name} {Key(item, index)}", item)),
            var value => Value(prefix + field.Name, value),
        });

    private static IEnumerable<(string, string)> Value(string name, object value) =>
        value is IMessage message ? Fields($"{name}: ", message) : [(name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")];

    private static string? Key(object item, int index)
    {
        var message = item as IMessage;
        var key = message?.Descriptor.FindFieldByName("id") ?? message?.Descriptor.FindFieldByName("number");
        return Convert.ToString(key?.Accessor.GetValue(message) ?? index + 1, CultureInfo.InvariantCulture);
    }
}

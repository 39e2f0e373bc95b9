using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Rules;
using Headroom.Grid.Series;
using Headroom.V1;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Writing;

/// <summary>Changes settings of a case that has been read, under the same rules as in its case.json.</summary>
internal static class CaseEdits
{
    private const string File = "case.json";

    /// <param name="edits">The new text of each key, such as "frequency.nominal_hz" or "infeeds[0].id". A blank removes the key.</param>
    /// <exception cref="InputException">Lists every problem of the new settings.</exception>
    public static Case Apply(Case source, IEnumerable<(string Key, string Text)> edits)
    {
        var settings = SettingsJson.Of(source);
        foreach (var (key, text) in edits)
        {
            Set(settings, key, text);
        }

        RemoveEmpty(settings);
        var findings = new Findings();
        var origins = new Origins(findings, File, fromFiles: true);
        var json = new JsonSection(JsonSerializer.SerializeToElement(settings), File, "", exactKeys: false, findings);
        var edited = CaseSettings.Read(json, origins);
        edited.Name = edited.Name.Length > 0 ? edited.Name : source.Name;
        AddTables(edited, source.Clone());
        SetFactor(json, SettingsJson.LineOutageFactor, edited.System.Network, (network, factor) => network.OutageRatingFactor = factor);
        SetFactor(json, SettingsJson.GeneratorOutageFactor, edited.System.Network, (network, factor) => network.GeneratorOutageRatingFactor = factor);
        json.RefuseUnknownKeys();
        CaseRules.CheckSettings(edited, origins);
        new SystemRules(edited.System, origins).Check(hasDynamics: true);
        findings.ThrowIfAny();
        edited.History = AtInterval(edited, source);
        return edited;
    }

    private static void Set(JsonObject settings, string key, string text)
    {
        var steps = key.Split('.');
        var section = steps[..^1].Aggregate(settings, Section);
        section[steps[^1]] = text.Length == 0 ? null
            : key == "data_notes" ? SettingsJson.Texts(text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            : text;
    }

    private static JsonObject Section(JsonObject parent, string step)
    {
        if (step.Split('[', ']') is not [var name, var digits, ""])
        {
            return (parent[step] ??= new JsonObject()).AsObject();
        }

        var list = (parent[name] ??= new JsonArray()).AsArray();
        var index = int.Parse(digits, CultureInfo.InvariantCulture);
        while (list.Count <= index)
        {
            list.Add(new JsonObject());
        }

        return list[index]!.AsObject();
    }

    private static void RemoveEmpty(JsonObject settings)
    {
        static bool IsEmpty(JsonNode? node) => node is JsonObject section && section.All(member => member.Value is null);

        foreach (var (key, value) in settings.ToList())
        {
            (value as JsonArray)?.RemoveAll(IsEmpty);
            if (IsEmpty(value))
            {
                settings.Remove(key);
            }
        }
    }

    /// <summary>Whatever case.json does not state is kept, so that a table which is added to the format is never lost here.</summary>
    private static void AddTables(Case edited, Case rest)
    {
        (rest.Name, rest.TimeZone, rest.PeriodMinutes, rest.LookAheadHours) = ("", "", 0, 0);
        (rest.SecondaryReserve, rest.OperatingReserve, rest.OperatingReserveShare) = (null, null, 0);
        rest.DataNotes.Clear();
        (rest.System.Frequency, rest.System.ReserveUsesRamp) = (null, false);
        rest.System.Infeeds.Clear();
        rest.System.Outfeeds.Clear();
        rest.System.ClearSecondaryDeliveryMinutes();
        rest.System.ClearUnservedCostPerMwh();
        rest.System.ClearOverloadCostPerMwh();
        rest.System.Co2PricePerT = 0;
        rest.System.Network?.ClearOutageRatingFactor();
        rest.System.Network?.ClearGeneratorOutageRatingFactor();
        edited.MergeFrom(rest);
    }

    private static void SetFactor(JsonSection json, string key, Network? network, Action<Network, double> set)
    {
        if (CaseSettings.RatingFactor(json, key, hasNetwork: network is not null) is { } factor && network is not null)
        {
            set(network, factor);
        }
    }

    // A case keeps only the means over its A2 intervals. They give the means over longer intervals, but never over shorter ones.
    private static History? AtInterval(Case edited, Case source)
    {
        if (edited.SecondaryReserve is not { } standard || standard.IntervalMinutes == source.SecondaryReserve?.IntervalMinutes
            || source.History is not { StartUnixS.Count: > 1 } kept)
        {
            return edited.History;
        }

        var wantedS = 60L * standard.IntervalMinutes;
        var keptS = (60L * source.SecondaryReserve?.IntervalMinutes) ?? Spacing.Usual(kept.StartUnixS);
        if (wantedS % keptS != 0)
        {
            throw Findings.Refusal(File, 0, "secondary_reserve.interval_minutes",
                $"must be a multiple of the {Span(keptS)} to which the history was averaged; for another, upload the case with its history");
        }

        var grid = new IntervalGrid(wantedS, DateTimeZoneProviders.Tzdb[edited.TimeZone]);
        var history = new History { Source = kept.Source, StartUnixS = { kept.StartUnixS.Select(grid.StartOf).Distinct() } };
        foreach (var (from, to) in kept.Columns().Zip(history.Columns()).Where(pair => pair.First.Values.Count > 0))
        {
            Array.ForEach(grid.Resample(new Samples([.. kept.StartUnixS], [.. from.Values], keptS), kept.Source).Values, to.Values.Add);
        }

        return history;
    }
}

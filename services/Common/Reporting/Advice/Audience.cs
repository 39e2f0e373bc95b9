using Headroom.Reporting.Forms;

namespace Headroom.Reporting.Advice;

/// <summary>Where the reader would make a change, and so by which name a setting goes.</summary>
internal enum Audience
{
    /// <summary>The labels of the rerun form.</summary>
    Dashboard,

    /// <summary>Flags and the keys of case.json. The result files use these too.</summary>
    CommandLine,
}

internal static class Audiences
{
    private static readonly (string Flag, string OnForm)[] Flags =
    [
        ("--time-limit", RunFields.TimeLimit.Quoted()),
        ("--solver", RunFields.Solver.Quoted()),
        ("--least-shortfall", $"“also fall least short”, under {RunFields.LeastShortfall.Quoted()},"),
    ];

    public static string Quoted(this FormField field) => $"“{field.Label}”";

    /// <param name="audience">Who reads it.</param>
    /// <param name="key">Of case.json.</param>
    public static string Setting(this Audience audience, string key) =>
        audience == Audience.Dashboard ? CaseFields.Of(key).Quoted() : $"{key} in case.json";

    /// <summary>A stage's own text, which knows only the flags.</summary>
    public static string Reworded(this Audience audience, string text) => audience == Audience.Dashboard
        ? Flags.Aggregate(text, (reworded, name) => reworded.Replace(name.Flag, name.OnForm, StringComparison.Ordinal))
        : text;
}

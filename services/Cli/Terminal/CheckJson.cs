using System.Text.Json;
using Headroom.Grid.Cases;
using Headroom.Grid.Quality;
using Headroom.V1;
using NodaTime.Text;

namespace Headroom.Cli.Terminal;

/// <summary>The result of a check, for a script to read.</summary>
internal static class CheckJson
{
    private static readonly JsonSerializerOptions Options =
        new() { WriteIndented = true, PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static string Of(InputException refusal) => JsonSerializer.Serialize(
        new { Valid = false, Problems = refusal.Problems.Select(one => new { one.File, one.Row, one.Column, one.Message }) },
        Options);

    public static string Of(CaseInspection inspection) => JsonSerializer.Serialize(
        new
        {
            Valid = true,
            Problems = Array.Empty<object>(),
            inspection.Case.Name,
            inspection.Case.Warnings,
            Notes = inspection.Inferences,
            inspection.Case.DataNotes,
            Series = inspection.Series.Select(series => new
            {
                series.Set,
                series.Name,
                series.Files,
                StepS = series.Step.TotalSeconds,
                Span = series.Span is null ? null : Times(series.Span),
                series.Values,
                series.Coverage,
                Gaps = series.Gaps.Select(Times),
                series.Duplicates,
                Stuck = series.Stuck.Select(Times),
                series.Doubts,
            }),
        },
        Options);

    private static object Times(Stretch stretch) =>
        new { Start = InstantPattern.General.Format(stretch.Start), End = InstantPattern.General.Format(stretch.End) };
}

using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>What an operator reads first: the verdict and its cause, the cost, and where the day is tight.</summary>
public static class ResultSummary
{
    /// <summary>A limit with less than this share of it unused counts as reached.</summary>
    private const double TightMargin = 0.01;

    public static Html Banner(RunResult result)
    {
        var assessment = Assessment.Of(result);
        var tone = assessment.Verdict switch { Verdict.Secure => Tone.Good, Verdict.Unverified => Tone.Neutral, _ => Tone.Bad };
        var unsafeCharts = Html.When(
            !assessment.IsSecure && result.Commitment?.Schedule is not null,
            $"<p>The schedule shown below is not secure. Do not use it.</p>");
        return Blocks.Banner(tone, assessment.Headline, Html.Join(Blocks.List(assessment.Explanation), unsafeCharts));
    }

    public static Html Tiles(RunResult result)
    {
        var assessment = Assessment.Of(result);
        var gap = result.Commitment is { HasGap: true } ? $"within {Figures.Percent(result.Commitment.Gap, 2)} of the least possible" : "";
        return Blocks.Tiles(
        [
            assessment.Cost is { } cost && result.Verification is not null
                ? Blocks.Tile("Cost", Figures.Grouped(cost.Total), gap)
                : default,
            assessment.MeanReserveMw is var (up, down)
                ? Blocks.Tile("Secondary reserve", $"+{Figures.Grouped(up)} / −{Figures.Grouped(down)}",
                    $"MW required on average ({result.Reserve.Method})")
                : default,
            .. assessment.Margins.Select(margin => Blocks.Tile(
                $"{margin.Measure.Title} margin",
                double.IsFinite(margin.Margin) ? Figures.Percent(margin.Margin) : "none",
                $"{margin.Against}; {margin.Trip.Tripped} at {result.Day.Clock(margin.Trip.Period)}",
                assessment.ToneOf(margin.Margin))),
            .. LineLoading.Of(result).Take(1).Select(line => Blocks.Tile(
                "Most loaded line", Figures.Percent(line.Peak), $"{line.Branch.Id} at {result.Day.Clock(line.PeakPeriod)}",
                assessment.ToneOf(1 - line.Peak))),
        ]);
    }

    /// <summary>Each limit's margin in each period.</summary>
    public static Html Tightness(RunResult result)
    {
        var assessment = Assessment.Of(result);
        HeatCell Cell(double? margin) => margin is not { } share ? new("")
            : new(Figures.Grouped(100 * share), Tone: assessment.ToneOf(share) is var tone and not Tone.Good ? tone : Tone.Neutral);
        var rows = assessment.Margins
            .Select(worst => (worst.Measure.Title, assessment.WorstByPeriod(worst.Measure).Select(margin => Cell(margin?.Margin))))
            .ToList();
        if (LineLoading.Of(result) is [var first, ..] lines)
        {
            rows.Add(("Lines", first.Shares.Select((_, t) => Cell(1 - lines.Max(line => line.Shares[t])))));
        }

        var grid = rows.Count == 0
            ? default
            : result.Day.Grid("Where it is tight (% of each limit left unused; bold is under 1 %)", "Limit", rows);
        return Html.Join(grid, assessment.IsSecure && result.Commitment is not null ? Dearest(result) : default);
    }

    /// <summary>Data notes stay in view; warnings, which can be many, are a click away.</summary>
    public static Html Notes(RunResult result)
    {
        var warnings = Assessment.Of(result).Warnings;
        return Html.Join(
            Html.Join(result.DataNotes.Select(Blocks.Note)),
            Blocks.Details(warnings.Count == 1 ? "1 warning" : $"{Figures.Grouped(warnings.Count)} warnings", Blocks.List(warnings)));
    }

    // Verification allows for rounding, so a secure schedule can be a hair over a limit.
    internal static Tone ToneOf(this Assessment assessment, double margin) => margin switch
    {
        >= TightMargin => Tone.Good,
        < -1e-4 when !assessment.IsSecure => Tone.Bad,
        _ => Tone.Warning,
    };

    // The cheapest schedule uses some limit in full in most periods. Its price tells where that hurts.
    private static Html Dearest(RunResult result)
    {
        var dearest = result.PublishedBindingLimits().Where(limit => limit.PricePerMwh > 0).GroupBy(limit => limit.Limit)
            .Select(kind => kind.MaxBy(limit => limit.PricePerMwh)!).OrderByDescending(limit => limit.PricePerMwh)
            .Select(limit => $"{Explanations.KindInWords(limit.Limit)} {Figures.Grouped(limit.PricePerMwh, 2)} "
                + $"({$"{limit.Line} {limit.Tripped}".Trim()} at {result.Day.Clock(limit.Period)})")
            .ToList();
        return dearest.Count == 0 ? default : Blocks.Note($"Dearest limits, per MWh of room: {string.Join(" · ", dearest)}");
    }
}

using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Ranges;

/// <summary>A range in words and figures, for its files, its page and the terminal.</summary>
/// <param name="Other">A range to compare it with.</param>
internal sealed record RangeOutcome(DayRange Range, DayRange? Other)
{
    /// <summary>What is summed over the days that have a schedule.</summary>
    public static IReadOnlyList<(string Key, string Title, Func<RangeDay, double> Of)> Sums { get; } =
    [
        ("cost", "Cost", day => day.Cost),
        ("load_mwh", "Load (MWh)", day => day.LoadMwh),
        ("curtailed_mwh", "Curtailed (MWh)", day => day.CurtailedMwh),
        ("unserved_mwh", "Unserved (MWh)", day => day.UnservedMwh),
        ("co2_t", "CO2 (t)", day => day.Co2T),
    ];

    /// <summary>A small total keeps its decimals, so that a little unserved load does not read as none.</summary>
    public static string Total(DayRange range, Func<RangeDay, double> of)
    {
        var total = range.Planned.Sum(of);
        return Figures.Grouped(total, total is > 0 and < 10 ? 3 : 0);
    }

    public bool LeavesLimitsOut => Range.Spec.Settings.WithoutFrequencyLimits;

    /// <summary>False for a backtest, whose runs stop at an earlier stage.</summary>
    public bool HasSchedules => Range.Spec.Sample?.Target is null or "" or StageNames.Verification;

    public IReadOnlyList<string> Seams => [.. Range.Days.Where(day => day.Seam).Select(day => day.Date)];

    /// <summary>Every day is secure, and starts from the end of the one before.</summary>
    public bool IsSecure => !LeavesLimitsOut && Range.Spec.Sample is null && Range.Planned.Count() == Range.Days.Count && Seams.Count == 0;

    public string Title => $"{Range.CaseName}, {Range.Spec.Date} to {Range.Spec.To}{(LeavesLimitsOut ? ", without frequency limits" : "")}"
        + (Range.Spec.Sample is { Label.Length: > 0 } sample ? $" ({sample.Label})" : "");

    public string Headline
    {
        get
        {
            var state = Range.State switch { RangeState.Running => "UNDER WAY: ", RangeState.Stopped => "STOPPED: ", _ => "" };
            var planned = $"{Figures.Grouped(Range.Planned.Count())} of {Figures.Grouped(Range.Days.Count)} days";
            return state + (!HasSchedules ? $"{planned} have run as far as the stage {Range.Spec.Sample.Target}. None has a schedule."
                : LeavesLimitsOut ? $"NOT SECURE: {planned} are planned without the frequency limits."
                : $"{planned} are verified and secure.");
        }
    }

    public Tone Tone => Range switch
    {
        _ when Range.Failed.Any() => Tone.Bad,
        { State: RangeState.Running } => Tone.Busy,
        _ when LeavesLimitsOut || !HasSchedules || Range.State == RangeState.Stopped => Tone.Neutral,
        _ => Caveats.Count > 0 ? Tone.Warning : Tone.Good,
    };

    /// <summary>The days that failed come first.</summary>
    public IReadOnlyList<string> Caveats =>
    [
        .. Range.Failed.Select(day => $"{day.Date} has no schedule ({day.Verdict}), and is in no total. {day.Explanation.FirstOrDefault()}"),
        .. Range.Spec.Sample is not null && HasSchedules ? ["Each day starts from the case's own state, so nothing was checked across any midnight."] : Array.Empty<string>(),
        .. Seams.Select(date => $"{date} starts at a seam: ramps, minimum times and stored energy were not checked across the midnight before it."),
        .. Range.Planned.Where(day => day.Explanation.Count > 0).Select(day => $"{day.Date}: {string.Join(' ', day.Explanation)}"),
    ];

    /// <summary>Each sum in both ranges, over the dates that both have planned.</summary>
    public (int Days, IReadOnlyList<(string Key, string Title, double Own, double Other)> Sums) Comparison()
    {
        var pairs = Range.Planned.Join(Other?.Planned ?? [], day => day.Date, day => day.Date, (own, other) => (Own: own, Other: other)).ToList();
        return (pairs.Count, [.. Sums.Select(sum => (sum.Key, sum.Title, pairs.Sum(pair => sum.Of(pair.Own)), pairs.Sum(pair => sum.Of(pair.Other))))]);
    }
}

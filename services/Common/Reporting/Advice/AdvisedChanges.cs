using System.Globalization;
using Headroom.Reporting.Forms;
using Headroom.V1;

namespace Headroom.Reporting.Advice;

/// <summary>One change to a run's inputs, as a sentence.</summary>
/// <param name="Fields">What the rerun form would post for it. Empty where it needs a file to be edited.</param>
internal sealed record AdvisedChange(string Sentence, params IReadOnlyList<(FormField Field, string Value)> Fields);

/// <summary>The remedy that Commitment found for an impossible day, change by change.</summary>
internal sealed class AdvisedChanges(RunResult result, Audience audience)
{
    private readonly Remedy remedy = result.Commitment?.Remedy ?? new();

    /// <summary>The gravest first. Empty without a remedy.</summary>
    public IReadOnlyList<AdvisedChange> All() => [.. Response(), .. Loads(), .. Lines(), .. Limits(), .. Stores(), .. Reserves(), .. Gains()];

    private static string Plain(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);

    private static string Mw(double value) => value.ToString("#,0.###' MW'", CultureInfo.InvariantCulture);

    private IEnumerable<AdvisedChange> Response()
    {
        const string Key = "frequency.response";
        if (remedy.SaturatingResponse)
        {
            yield return new(
                $"Set {audience.Setting(Key)} to saturating. With linear response, a unit holds room for its whole droop response in both directions. "
                    + "Most of these units cannot hold that much, and so give no response at all.",
                (CaseFields.Of(Key), "saturating"));
        }
    }

    private IEnumerable<AdvisedChange> Loads()
    {
        var forecast = audience == Audience.Dashboard ? "the load in the case's forecast" : "load_mw in the forecast";
        var changes =
            from period in result.Day.Periods.Index()
            join load in remedy.Loads on period.Item.Start equals load.Start
            group (Period: period.Index, load.LoadMw) by load.LoadMw < period.Item.LoadMw ? "Lower" : "Raise";
        foreach (var change in changes)
        {
            var levels = change.GroupBy(load => load.LoadMw, load => load.Period)
                .Select(level => $"{Mw(level.Key)} ({Explanations.Spells(level, result.Day)})");
            yield return new($"{change.Key} {forecast} to {string.Join(", ", levels)}.");
        }
    }

    private IEnumerable<AdvisedChange> Lines() =>
    [
        .. remedy.RatingMw.Select(line => new AdvisedChange(
            $"Raise the rating of line {line.Key} in the network file to {Mw(line.Value)} "
            + $"(now {Mw(result.System.Network.Branches.First(branch => branch.Id == line.Key).RatingMw)}).")),
        .. remedy.InterfaceMinMw.Select(side => InterfaceLimit("lower", side.Key, side.Value)),
        .. remedy.InterfaceMaxMw.Select(side => InterfaceLimit("upper", side.Key, side.Value)),
    ];

    private static AdvisedChange InterfaceLimit(string side, string id, double limitMw) =>
        new($"Set the {side} limit of {id} in the network file's mpc.if.lims to {Mw(limitMw)}.");

    private IEnumerable<AdvisedChange> Limits()
    {
        (string Key, bool IsChanged, double Value)[] limits =
        [
            ("frequency.max_rocof_hz_per_s", remedy.HasMaxRocofHzPerS, remedy.MaxRocofHzPerS),
            ("frequency.max_nadir_deviation_hz", remedy.HasMaxNadirDeviationHz, remedy.MaxNadirDeviationHz),
            ("frequency.max_steady_deviation_hz", remedy.HasMaxSteadyDeviationHz, remedy.MaxSteadyDeviationHz),
            ("frequency.max_rise_deviation_hz", remedy.HasMaxRiseDeviationHz, remedy.MaxRiseDeviationHz),
            ("frequency.max_steady_rise_hz", remedy.HasMaxSteadyRiseHz, remedy.MaxSteadyRiseHz),
            ("frequency.max_shed_share", remedy.HasMaxShedShare, remedy.MaxShedShare),
            ("line_outage_rating_factor", remedy.HasLineOutageRatingFactor, remedy.LineOutageRatingFactor),
            ("generator_outage_rating_factor", remedy.HasGeneratorOutageRatingFactor, remedy.GeneratorOutageRatingFactor),
        ];
        var stated = new Case { System = result.System };
        return from limit in limits
               where limit.IsChanged
               let input = CaseFields.Of(limit.Key)
               select new AdvisedChange(
                   $"Raise {audience.Setting(limit.Key)} to {Plain(limit.Value)} (now {input.TextIn(stated)}).", (input, Plain(limit.Value)));
    }

    private IEnumerable<AdvisedChange> Stores() =>
        remedy.FinalMwh.Select(store => new AdvisedChange($"Lower final_mwh of {store.Key} in flexible.csv to {Plain(store.Value)}."));

    private IEnumerable<AdvisedChange> Reserves()
    {
        const string ShareKey = "operating_reserve_share";
        const string ConfidenceKey = "operating_reserve.confidence";
        if (remedy.Secondary is { } given)
        {
            var (up, down) = (Plain(given.UpMw), Plain(given.DownMw));
            var how = audience == Audience.Dashboard
                ? $"set {RunFields.ReserveUp.Quoted()} to {up} and {RunFields.ReserveDown.Quoted()} to {down}"
                : $"run with --reserve-up {up} --reserve-down {down}";
            var what = result.Settings is { HasReserveUpMw: true } ? "Ask for less secondary reserve" : "Hold less secondary reserve than was sized";
            yield return new($"{what}: {how}.", (RunFields.ReserveUp, up), (RunFields.ReserveDown, down));
        }

        if (remedy.HasOperatingReserveShare)
        {
            var share = Plain(remedy.OperatingReserveShare);
            yield return new($"Set {audience.Setting(ShareKey)} to {share}.", (CaseFields.Of(ShareKey), share));
        }

        if (remedy.HasOperatingReserveShare && result.OperatingReserve is not null)
        {
            var how = audience == Audience.Dashboard ? $"Leave {audience.Setting(ConfidenceKey)} blank" : "Remove operating_reserve from case.json";
            yield return new($"{how}, so that the share alone sets the operating reserve.", (CaseFields.Of(ConfidenceKey), ""));
        }
    }

    private IEnumerable<AdvisedChange> Gains()
    {
        if (remedy.OptimisedDroop)
        {
            var how = audience == Audience.Dashboard ? $"set {RunFields.Droop.Quoted()} to optimised" : "run with --droop optimised";
            yield return new($"Let the gains be chosen: {how}.", (RunFields.Droop, "optimised"));
        }
    }
}

using System.CommandLine;
using Headroom.V1;

namespace Headroom.Cli.Frame;

/// <summary>The options that make up a run's settings. A command adds the groups that apply to it.</summary>
internal static class SettingsOptions
{
    public static Option<int?> Seed { get; } = OptionTypes.WholeNumber("--seed", "Seeds everything random. Default 0.");

    public static Option<string?> ReserveMethod { get; } = new("--reserve-method")
    {
        Description = "How secondary reserve is sized: robust (default), paper (as published) or history (as held).",
        HelpName = "NAME",
    };

    public static Option<double?> ReserveUp { get; } =
        OptionTypes.Number("--reserve-up", "MW", "A given upward secondary requirement; no history is then needed.");

    public static Option<double?> ReserveDown { get; } =
        OptionTypes.Number("--reserve-down", "MW", "A given downward secondary requirement.");

    public static Option<MtdpMethod?> Mtdp { get; } =
        OptionTypes.Choice<MtdpMethod>("--mtdp-method", "How the planes are fitted. Default network.");

    public static Option<DroopMode?> Droop { get; } =
        OptionTypes.Choice<DroopMode>("--droop", "Whether droop gains are chosen for each period, held at 1, or chosen once for the day. Default optimised.");

    public static Option<double?> Gap { get; } =
        OptionTypes.Number("--gap", "SHARE", "Stop this close to the estimated least cost. Default 0.01.");

    public static Option<double?> TimeLimit { get; } =
        OptionTypes.Number("--time-limit", "SECONDS", "For the whole commitment stage. Default 300.");

    public static Option<SolverKind?> Solver { get; } = OptionTypes.Choice<SolverKind>("--solver", "Default highs.");

    public static Option<int?> Threads { get; } =
        OptionTypes.WholeNumber("--threads", "Threads for the commitment stage. Default: every core.");

    public static Option<NadirBound?> Nadir { get; } =
        OptionTypes.Choice<NadirBound>(
            "--nadir-bound", "Bound the nadir by the simulator's tangents or the learned planes. Default tangents.");

    public static Option<bool> LeastShortfall { get; } = new("--least-shortfall")
    {
        Description = "For an impossible day, write the schedule that falls least short. It is not secure.",
    };

    public static IReadOnlyList<Option> Reserve { get; } = [ReserveMethod, ReserveUp, ReserveDown];

    public static IReadOnlyList<Option> Search { get; } = [Gap, TimeLimit, Solver, Threads, LeastShortfall];

    public static IReadOnlyList<Option> All { get; } = [.. Search, Droop, Nadir, Mtdp, .. Reserve, Seed];

    /// <param name="basis">Supplies whatever the command line leaves out.</param>
    /// <exception cref="InputException">A value is out of range.</exception>
    public static RunSettings Read(ParseResult parsed, RunSettings? basis = null)
    {
        var settings = basis?.Clone() ?? new RunSettings();
        var commitment = settings.Commitment ??= new CommitmentSettings();
        if (parsed.GetValue(ReserveMethod) is { } method)
        {
            settings.ReserveMethod = method;
            settings.ClearReserveUpMw();
            settings.ClearReserveDownMw();
        }

        IfGiven(Seed, value => settings.Seed = value);
        IfGiven(ReserveUp, value => settings.ReserveUpMw = value);
        IfGiven(ReserveDown, value => settings.ReserveDownMw = value);
        IfGiven(Mtdp, value => settings.MtdpMethod = value);
        IfGiven(Droop, value => commitment.Droop = value);
        IfGiven(Gap, value => commitment.Gap = value);
        IfGiven(TimeLimit, value => commitment.TimeLimitS = value);
        IfGiven(Solver, value => commitment.Solver = value);
        IfGiven(Threads, value => commitment.Threads = value);
        IfGiven(Nadir, value => commitment.NadirBound = value);
        if (parsed.GetResult(LeastShortfall) is { Implicit: false })
        {
            commitment.LeastShortfall = parsed.GetValue(LeastShortfall);
        }

        SettingsRules.Check(settings);
        return settings;

        void IfGiven<T>(Option<T?> option, Action<T> set)
            where T : struct
        {
            if (parsed.GetValue(option) is { } value)
            {
                set(value);
            }
        }
    }
}

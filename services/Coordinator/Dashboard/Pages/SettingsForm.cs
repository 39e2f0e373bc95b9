using System.Globalization;
using Headroom.Reporting.Pages;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>A run's settings as form fields, and back. The coordinator checks their ranges, as it does for the API.</summary>
internal static class SettingsForm
{
    private const string Gap = "gap";
    private const string TimeLimit = "time_limit_s";
    private const string Droop = "droop";
    private const string Solver = "solver";
    private const string Method = "reserve_method";
    private const string ReserveUp = "reserve_up_mw";
    private const string ReserveDown = "reserve_down_mw";
    private const string Seed = "seed";
    private const string LeastShortfall = "least_shortfall";

    public static IEnumerable<Html> Fields(RunSettings? settings)
    {
        settings ??= new();
        var commitment = settings.Commitment ?? new();
        return
        [
            Number("Gap (0.01 is 1 %)", Gap, commitment.HasGap ? commitment.Gap : null, "default"),
            Number("Time limit (s)", TimeLimit, commitment.HasTimeLimitS ? commitment.TimeLimitS : null, "default"),
            Choice("Droop gains", Droop, commitment.Droop),
            Choice("Solver", Solver, commitment.Solver),
            Forms.Input("Reserve method", Method, "text", settings.ReserveMethod, "default"),
            Number("Given reserve up (MW)", ReserveUp, settings.HasReserveUpMw ? settings.ReserveUpMw : null, "sized from the history"),
            Number("Given reserve down (MW)", ReserveDown, settings.HasReserveDownMw ? settings.ReserveDownMw : null,
                "sized from the history"),
            Number("Seed", Seed, settings.Seed, "0"),
            Forms.Select(
                "If the day is impossible", LeastShortfall, [("", "explain why"), ("yes", "also fall least short")],
                commitment.LeastShortfall ? "yes" : ""),
        ];
    }

    /// <summary>Settings that the form does not show are kept from <paramref name="before"/>.</summary>
    public static RunSettings Read(IFormCollection form, RunSettings? before)
    {
        var settings = before?.Clone() ?? new();
        var commitment = settings.Commitment ??= new();
        var problems = new List<InputProblem>();
        Set(Gap, (double gap) => commitment.Gap = gap, commitment.ClearGap);
        Set(TimeLimit, (double seconds) => commitment.TimeLimitS = seconds, commitment.ClearTimeLimitS);
        Set(ReserveUp, (double mw) => settings.ReserveUpMw = mw, settings.ClearReserveUpMw);
        Set(ReserveDown, (double mw) => settings.ReserveDownMw = mw, settings.ClearReserveDownMw);
        Set(Seed, (int seed) => settings.Seed = seed, () => settings.Seed = 0);
        commitment.Droop = Enum.TryParse<DroopMode>(form[Droop], ignoreCase: true, out var droop) ? droop : commitment.Droop;
        commitment.Solver = Enum.TryParse<SolverKind>(form[Solver], ignoreCase: true, out var solver) ? solver : commitment.Solver;
        commitment.LeastShortfall = form[LeastShortfall] == "yes";
        settings.ReserveMethod = form[Method].ToString().Trim();
        return problems.Count == 0 ? settings : throw new InputException(problems);

        void Set<T>(string name, Action<T> set, Action clear)
            where T : struct, System.Numerics.INumber<T>
        {
            var text = form[name].ToString().Trim();
            if (text.Length == 0)
            {
                clear();
            }
            else if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            {
                set(value);
            }
            else
            {
                problems.Add(new InputProblem { File = name, Message = $"'{text}' is not a {(value is int ? "whole " : "")}number" });
            }
        }
    }

    private static Html Number(string label, string name, double? value, string ifBlank) =>
        Forms.Input(label, name, "number", value?.ToString(CultureInfo.InvariantCulture) ?? "", ifBlank);

    private static Html Choice<T>(string label, string name, T chosen)
        where T : struct, Enum =>
        Forms.Select(label, name, Enum.GetNames<T>().Select(option => (option, option.ToLowerInvariant())), chosen.ToString());
}

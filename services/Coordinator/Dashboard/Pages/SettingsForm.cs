using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>A run's settings from the fields of a form. The coordinator checks their ranges, as it does for the API.</summary>
internal static class SettingsForm
{
    public const string Gap = "gap";
    public const string TimeLimit = "time_limit_s";
    public const string Droop = "droop";
    public const string Solver = "solver";
    public const string Method = "reserve_method";
    public const string ReserveUp = "reserve_up_mw";
    public const string ReserveDown = "reserve_down_mw";
    public const string Seed = "seed";
    public const string LeastShortfall = "least_shortfall";

    /// <summary>Settings that the form does not show are kept from <paramref name="before"/>, but the frequency limits always hold.</summary>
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
        settings.ReserveMethod = form.Text(Method);
        settings.WithoutFrequencyLimits = false;
        return problems.Count == 0 ? settings : throw new InputException(problems);

        void Set<T>(string name, Action<T> set, Action clear)
            where T : struct, System.Numerics.INumber<T>
        {
            try
            {
                if (form.Number<T>(name) is { } value)
                {
                    set(value);
                }
                else
                {
                    clear();
                }
            }
            catch (InputException unreadable)
            {
                problems.AddRange(unreadable.Problems);
            }
        }
    }
}

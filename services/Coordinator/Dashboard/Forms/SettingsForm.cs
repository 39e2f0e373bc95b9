using Headroom.Grid.Input;
using Headroom.Reporting.Forms;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Forms;

/// <summary>A run's settings from the fields of a form. The coordinator checks their ranges, as it does for the API.</summary>
internal static class SettingsForm
{
    /// <summary>Settings that the form does not send are kept from <paramref name="before"/>, but the frequency limits always hold.</summary>
    public static RunSettings Read(IFormCollection form, RunSettings? before)
    {
        var settings = before?.Clone() ?? new();
        var commitment = settings.Commitment ??= new();
        var problems = new List<InputProblem>();
        Number(RunFields.Gap, (double gap) => commitment.Gap = gap, commitment.ClearGap);
        Number(RunFields.TimeLimit, (double seconds) => commitment.TimeLimitS = seconds, commitment.ClearTimeLimitS);
        Number(RunFields.ReserveUp, (double mw) => settings.ReserveUpMw = mw, settings.ClearReserveUpMw);
        Number(RunFields.ReserveDown, (double mw) => settings.ReserveDownMw = mw, settings.ClearReserveDownMw);
        Number(RunFields.Seed, (int seed) => settings.Seed = seed, () => settings.Seed = 0);
        IfSent(RunFields.Droop, name => commitment.Droop = Choice<DroopMode>(name));
        IfSent(RunFields.Solver, name => commitment.Solver = Choice<SolverKind>(name));
        IfSent(RunFields.LeastShortfall, name => commitment.LeastShortfall = form.Text(name) == "yes");
        IfSent(RunFields.ReserveMethod, name => settings.ReserveMethod = form.Text(name));
        settings.WithoutFrequencyLimits = false;
        return problems.Count == 0 ? settings : throw new InputException(problems);

        void IfSent(FormField field, Action<string> read)
        {
            try
            {
                if (form.ContainsKey(field.Name))
                {
                    read(field.Name);
                }
            }
            catch (InputException unreadable)
            {
                problems.AddRange(unreadable.Problems);
            }
        }

        void Number<T>(FormField field, Action<T> set, Action clear)
            where T : struct, System.Numerics.INumber<T> => IfSent(field, name =>
            {
                if (form.Number<T>(name) is { } value)
                {
                    set(value);
                }
                else
                {
                    clear();
                }
            });

        T Choice<T>(string name)
            where T : struct, Enum => form.Text(name).Length == 0 ? default
            : Choices.Parse<T>(form.Text(name))
                ?? throw new InputException(name, $"must be one of {string.Join(", ", Choices.All<T>())}");
    }
}

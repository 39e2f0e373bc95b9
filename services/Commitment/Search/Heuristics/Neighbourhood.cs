using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>A solution of some model of a period, near which to search.</summary>
internal readonly record struct ReferencePoint(PeriodModel Period, Solution Solution);

/// <summary>A part of the day's problem that is small enough to solve quickly. It yields schedules, never bounds.</summary>
/// <param name="FixedState">By period and unit: on, off, or null for free.</param>
/// <param name="References">By period: the largest loss stays near what it is in these.</param>
/// <param name="LossWidth">How near, as a share; null for no restriction.</param>
internal sealed record Neighbourhood(Func<int, int, bool?> FixedState, Func<int, ReferencePoint[]> References, double? LossWidth)
{
    // Outputs within this many periods of a changed commitment may have to ramp towards it.
    private const int RampingPeriods = 2;

    /// <summary>A schedule inside the neighbourhood. Periods far from any free decision keep its outputs.</summary>
    public Solution? Start { get; init; }

    public LinearModel Restrict(DayModel day, bool[] needsIntegralGains)
    {
        var model = day.Model.Copy();
        bool[] hasFreeUnit = [.. day.Periods.Select((period, t) => FixStates(model, period, t))];
        foreach (var (t, period) in day.Periods.Index())
        {
            // Whether a unit takes part in primary control is settled afterwards, period by period, unless it matters too much.
            foreach (var (participates, isAllOrNothing) in period.GainChoices.Select(choice => (choice.Participates!.Value, choice.IsAllOrNothing)))
            {
                if (!isAllOrNothing && !needsIntegralGains[t])
                {
                    model.MakeContinuous(participates);
                }
                else if (Start is not null && !hasFreeUnit[t])
                {
                    model.Fix(participates, Math.Round(Start[participates]));
                }
            }

            if (hasFreeUnit[t] && LossWidth is { } width)
            {
                LossEnvelope.Confine(model, period, References(t), width);
            }
            else if (Start is not null && !IsNearFreeUnit(hasFreeUnit, t))
            {
                Array.ForEach(day.Timelines.Units, unit => model.Fix(unit.Links[t].AboveMinMw, Start[unit.Links[t].AboveMinMw]));
            }
        }

        return model;
    }

    private static bool IsNearFreeUnit(bool[] hasFreeUnit, int t)
    {
        var first = Math.Max(t - RampingPeriods, 0);
        var last = Math.Min(t + RampingPeriods, hasFreeUnit.Length - 1);
        return hasFreeUnit.AsSpan(first..(last + 1)).Contains(true);
    }

    private bool FixStates(LinearModel model, PeriodModel period, int t)
    {
        var anyFree = false;
        foreach (var (unit, on) in period.On.Index().Where(entry => model[entry.Item].Lower < model[entry.Item].Upper))
        {
            if (FixedState(t, unit) is { } isOn)
            {
                model.Fix(on, isOn ? 1 : 0);
            }
            else
            {
                anyFree = true;
            }
        }

        return anyFree;
    }
}

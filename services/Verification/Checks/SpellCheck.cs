using Headroom.Grid;

namespace Headroom.Verification.Checks;

/// <summary>(29)-(30): minimum times on and off, and must-run.</summary>
internal static class SpellCheck
{
    private static readonly Rule TimeOn = new("min_up", "the time on before this shutdown", "h");
    private static readonly Rule TimeOff = new("min_down", "the time off before this start", "h");
    private static readonly Rule MustRun = new("must_run", "the unit", "h");

    public static void Run(Audit audit)
    {
        foreach (var timeline in audit.Units())
        {
            var unit = timeline.Unit;
            foreach (var change in timeline.Switches().Where(change => change.SpellIsWhole))
            {
                var at = audit.At(change.Period, unit.Id);
                if (change.Starts && !unit.MustRun)
                {
                    at.AtLeast(TimeOff, change.SpellHours, unit.MinDownH, Tolerance.Arithmetic);
                }
                else if (!change.Starts && !timeline.IsOut(change.Period))
                {
                    at.AtLeast(TimeOn, change.SpellHours, unit.MinUpH, Tolerance.Arithmetic);
                }
            }

            foreach (var t in Enumerable.Range(0, timeline.Periods).Where(t => unit.MustRun && !timeline[t].On && !timeline.IsOut(t)))
            {
                audit.At(t, unit.Id).Fail(MustRun, audit.Day.PeriodHours(), "must run, but is off");
            }
        }
    }
}

using Headroom.Grid;

namespace Headroom.Verification.Resources;

/// <summary>A unit stays on, and off, for its minimum times (29)-(30), and a must-run unit runs whenever it can.</summary>
internal static class SpellCheck
{
    private static readonly Rule TimeOn = new("min_up", "the time on before this shutdown", "h");
    private static readonly Rule TimeOff = new("min_down", "the time off before this start", "h");
    private static readonly Rule MustRun = new("must_run", "the unit", "h");

    public static void Run(Audit audit)
    {
        var cutShort = new List<string>();
        foreach (var timeline in UnitTimeline.All(audit))
        {
            var unit = timeline.Unit;
            foreach (var change in timeline.Switches().Where(change => change.SpellIsWhole))
            {
                var at = audit.At(change.Period, unit.Id);
                if (change.Starts)
                {
                    at.AtLeast(TimeOff, change.SpellHours, unit.MinDownH, Tolerance.Arithmetic);
                }
                else if (!timeline.IsOut(change.Period))
                {
                    at.AtLeast(TimeOn, change.SpellHours, unit.MinUpH, Tolerance.Arithmetic);
                }
                else if (change.SpellHours < unit.MinUpH - Tolerance.Arithmetic)
                {
                    cutShort.Add(unit.Id);
                }
            }

            if (unit.MustRun)
            {
                CheckMustRun(audit, timeline);
            }
        }

        if (cutShort.Count > 0)
        {
            audit.Result.Warnings.Add($"An outage stops these units before their minimum time on has passed: {Names.List(cutShort)}.");
        }
    }

    // A must-run unit may be off only while it is out, or until its minimum time off has passed.
    private static void CheckMustRun(Audit audit, UnitTimeline timeline)
    {
        var (unit, hours) = (timeline.Unit, audit.Day.PeriodHours());
        var offH = unit.HasInitialH ? Math.Max(-unit.InitialH, 0) : double.PositiveInfinity;
        var wasOn = unit.InitialH > 0;
        for (var t = 0; t < timeline.Periods; t++)
        {
            var isResting = !wasOn && offH < unit.MinDownH - Tolerance.Arithmetic;
            if (!timeline[t].On && !timeline.IsOut(t) && !isResting)
            {
                audit.At(t, unit.Id).Fail(MustRun, hours, "must run, but is off");
            }

            wasOn = timeline[t].On;
            offH = wasOn ? 0 : offH + hours;
        }
    }
}

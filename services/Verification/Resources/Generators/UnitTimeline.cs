using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>A change of status at the start of a period.</summary>
/// <param name="Period">The first period in the new status.</param>
/// <param name="Starts">The unit starts; otherwise it shuts down.</param>
/// <param name="SpellHours">How long the old status is known to have lasted.</param>
/// <param name="SpellIsWhole">False for the first spell of a unit whose past is not stated.</param>
internal readonly record struct Switch(int Period, bool Starts, double SpellHours, bool SpellIsWhole);

/// <summary>One generator through the day.</summary>
internal sealed class UnitTimeline(Audit audit, int index)
{
    public Generator Unit { get; } = audit.System.Generators[index];

    public int Periods => audit.Periods.Count;

    /// <summary>The output before the day; null where it is not stated.</summary>
    public double? InitialMw =>
        !Unit.HasInitialH ? null
        : Unit.InitialH <= 0 ? 0
        : Unit.HasInitialMw ? Math.Min(Math.Max(Unit.InitialMw, Unit.MinMw), Unit.MaxMw)
        : null;

    public Setpoint this[int period] => audit.Periods[period].Generators[index];

    public static IEnumerable<UnitTimeline> All(Audit audit) => Enumerable.Range(0, audit.System.Generators.Count).Select(unit => new UnitTimeline(audit, unit));

    public double AvailableMw(int period) => Math.Min(StatedMw(period), Unit.MaxMw);

    /// <summary>One of its figures as it is in a period.</summary>
    public double Figure(int period, string column, double standing) => audit.Figure(period, Unit.Id, column, standing);

    public bool Pumps(int period) => this[period] is { On: true, PowerMw: < 0 } && Unit.Pump is not null;

    public bool Generates(int period) => this[period].On && !Pumps(period);

    /// <summary>It is off, not out, and has been off for its minimum time.</summary>
    public bool IsFreeToStart(int period)
    {
        var offPeriods = Enumerable.Range(0, period).Reverse().TakeWhile(earlier => !this[earlier].On).Count();
        var earlierH = offPeriods < period ? 0 : Unit.HasInitialH ? Math.Max(-Unit.InitialH, 0) : double.PositiveInfinity;
        return !this[period].On && !IsOut(period) && earlierH + (offPeriods * audit.Day.PeriodHours()) >= Unit.MinDownH - Tolerance.Arithmetic;
    }

    public bool Starts(int period) => this[period].On && (period > 0 ? !this[period - 1].On : Unit is { HasInitialH: true, InitialH: <= 0 });

    public bool IsOut(int period) => StatedMw(period) <= 0 || StatedMw(period) < Unit.MinMw;

    public IEnumerable<Switch> Switches()
    {
        var whole = Unit.HasInitialH;
        var on = whole ? Unit.InitialH > 0 : this[0].On;
        var sinceH = whole ? -Math.Abs(Unit.InitialH) : 0;
        for (var t = 0; t < Periods; t++)
        {
            if (this[t].On != on)
            {
                var nowH = t * audit.Day.PeriodHours();
                yield return new Switch(t, !on, nowH - sinceH, whole);
                (on, sinceH, whole) = (!on, nowH, true);
            }
        }
    }

    private double StatedMw(int period) => Math.Min(ListedMw(period), Figure(period, "max_mw", double.PositiveInfinity));

    // For a synchronous condenser, which has no MW, the day states its rating while it is available.
    private double ListedMw(int period) =>
        audit.Day.Periods[period].GeneratorAvailableMw is { Count: > 0 } available ? available[index] : Unit.MaxMw > 0 ? Unit.MaxMw : Unit.RatingMva;
}

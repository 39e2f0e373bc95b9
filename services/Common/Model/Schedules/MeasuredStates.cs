using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Schedules;

/// <summary>Puts what was measured in the place of the planned state.</summary>
internal static class MeasuredStates
{
    // An initial state's sign says on or off, so it cannot be 0.
    private const double JustSwitchedH = 1e-6;

    // A meter may read a little over the rating. Much more is a wrong unit or a wrong row.
    private const double MostOverload = 1.2;

    // A revenue meter is far better than this, but telemetry at the foot of its scale is not.
    private const double NoiseShare = 0.02;

    // A coal plant's auxiliaries, which draw the most, take up to about this share of its rating.
    private const double MostHouseLoadShare = 0.1;

    /// <returns>Warnings of whatever was inferred or put right.</returns>
    /// <exception cref="InputException">With every entry that does not fit the system.</exception>
    public static List<string> Apply(IEnumerable<MeasuredState> states, PowerSystem system)
    {
        var findings = new Findings();
        var warnings = new List<string>();
        var seen = new HashSet<(string Id, bool IsReservoir)>();
        foreach (var state in states)
        {
            var unit = system.Generators.FirstOrDefault(unit => unit.Id == state.Id);
            var storage = system.Flexible.FirstOrDefault(resource => resource.Id == state.Id)?.Storage;
            var link = system.Links.FirstOrDefault(link => link.Id == state.Id);

            // A reservoir may share its name with its generator, and then takes the entries that give a charge.
            var reservoir = system.Reservoirs.FirstOrDefault(reservoir => reservoir.Id == state.Id && (unit is null || state.HasChargeMwh));
            void Warn(string message) => warnings.Add($"state: {Quote(state.Id)} {message}");
            var problem = !seen.Add((state.Id, reservoir is not null)) ? "stands twice"
                : reservoir is not null ? ApplyCharge(state, "reservoir", reservoir.EnergyMwh, mwh => reservoir.InitialMwh = mwh, Warn)
                : unit is not null ? Apply(state, unit, Warn)
                : storage is not null ? ApplyCharge(state, "storage resource", storage.EnergyMwh, mwh => storage.InitialMwh = mwh, Warn)
                : link is not null ? Apply(state, link)
                : "is neither a generator nor a storage resource, reservoir or link of the case"
                    + Names.Suggestion(state.Id, system.Generators.Select(each => each.Id));
            if (problem is not null)
            {
                findings.Problem("state", $"{Quote(state.Id)} {problem}");
            }
        }

        findings.ThrowIfAny();
        return warnings;
    }

    /// <summary>What is wrong with an entry whatever the system.</summary>
    public static (string Column, string Message)? Objection(MeasuredState state) => state switch
    {
        { HasOn: false, HasPowerMw: false, HasHours: false, HasChargeMwh: false } =>
            ("", "needs one of on, power_mw, hours and charge_mwh"),
        _ when !double.IsFinite(state.PowerMw) => ("power_mw", "must be a finite number"),
        { Hours: not (>= 0 and < Limits.Magnitude) } => ("hours", "must be 0 or more, whether the unit is on or off"),
        { ChargeMwh: not (>= 0 and < Limits.Magnitude) } => ("charge_mwh", "must be 0 or more"),
        _ => null,
    };

    private static string? Problem(MeasuredState state) =>
        Objection(state) is var (column, message) ? (column.Length > 0 ? $"has a {column} that {message}" : message) : null;

    private static string? Apply(MeasuredState state, Generator unit, Action<string> warn)
    {
        var sizeMw = unit.MaxMw > 0 ? unit.MaxMw : unit.RatingMva;
        var noiseMw = NoiseShare * sizeMw;
        var leastMw = 0 - (unit.Pump?.Mw ?? 0);
        var houseLoadMw = Math.Min(MostHouseLoadShare * sizeMw, unit.Pump?.Mw / 2 ?? double.PositiveInfinity);
        var isIdle = state.PowerMw >= -houseLoadMw && state.PowerMw <= noiseMw;
        var problem = Problem(state) ?? state switch
        {
            { HasChargeMwh: true } => "is a generator, and has no charge_mwh",
            _ when !isIdle && (state.PowerMw < MostOverload * leastMw || state.PowerMw > MostOverload * unit.MaxMw) =>
                $"has a power_mw of {Show(state.PowerMw)}, outside {Show(leastMw)} to {Show(unit.MaxMw)}",
            { HasOn: true, On: false } when !isIdle => $"has a power_mw of {Show(state.PowerMw)}, which must be near 0 for a unit that is off",
            { HasOn: false, HasPowerMw: false } when !unit.HasInitialH => "has no planned state; say whether it is on",
            _ => null,
        };
        if (problem is not null)
        {
            return problem;
        }

        if (isIdle && state.PowerMw < 0)
        {
            warn($"reads {Show(state.PowerMw)} MW, which is taken for its own consumption and counts as 0");
        }

        // A unit that can run at no output, such as a condenser, reads the same on as off.
        var showsStatus = state.HasPowerMw && (!isIdle || unit.MinMw > noiseMw);
        var on = state.HasOn ? state.On : showsStatus ? !isIdle : unit.InitialH > 0;
        var asPlanned = unit.HasInitialH && on == unit.InitialH > 0;
        if (!state.HasOn && !asPlanned)
        {
            warn($"is taken to be {(on ? "on" : "off")}, since it reads {Show(state.PowerMw)} MW; the column 'on' states it outright");
        }

        var hours = state.HasHours ? state.Hours : asPlanned ? Math.Abs(unit.InitialH) : 0;
        unit.InitialH = (on ? 1 : -1) * Math.Max(hours, JustSwitchedH);
        if (state.HasPowerMw || !asPlanned)
        {
            unit.InitialMw = on ? Math.Clamp(state.PowerMw, unit.MinMw, unit.MaxMw) : 0;
        }

        return null;
    }

    private static string? Apply(MeasuredState state, ControllableLink link)
    {
        var problem = Problem(state) ?? (state.HasPowerMw ? null : "is a link, and needs power_mw");
        if (problem is null)
        {
            link.InitialMw = state.PowerMw;
        }

        return problem;
    }

    // What stores energy has no ramp or minimum time, so its charge alone carries over.
    private static string? ApplyCharge(MeasuredState state, string noun, double energyMwh, Action<double> start, Action<string> warn)
    {
        var problem = Problem(state) ?? state switch
        {
            { HasChargeMwh: false } => $"is a {noun}, and needs charge_mwh",
            _ when state.ChargeMwh > (1 + NoiseShare) * energyMwh => $"has a charge_mwh of {Show(state.ChargeMwh)}, but holds {Show(energyMwh)}",
            _ => null,
        };
        if (problem is not null)
        {
            return problem;
        }

        if (state.ChargeMwh > energyMwh)
        {
            warn($"reads {Show(state.ChargeMwh)} MWh, and is taken to be full at {Show(energyMwh)}");
        }

        start(Math.Min(state.ChargeMwh, energyMwh));
        return null;
    }
}
